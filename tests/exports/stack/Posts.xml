<?xml version="1.0" encoding="utf-8"?>
<posts>
  <row Id="1" PostTypeId="1" CreationDate="2021-03-12T14:40:00.000" Title="café" Body="" OwnerUserId="1" />
  <row Id="2" PostTypeId="2" ParentId="1" CreationDate="2021-03-12T14:41:00.000" Body="&lt;p&gt;thanks&lt;/p&gt;&lt;pre&gt;x&lt;/pre&gt;" OwnerUserId="2" />
  <row Id="3" PostTypeId="2" ParentId="1" CreationDate="2021-03-12T14:41:00.000" Body="gone" />
</posts>
