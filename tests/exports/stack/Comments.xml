<?xml version="1.0" encoding="utf-8"?>
<comments>
  <row Id="1" PostId="2" CreationDate="2021-03-12T14:42:00.000" Text="welcome" UserId="1" />
  <row Id="2" PostId="2" CreationDate="2021-03-12T14:43:00.000" Text="ask" UserId="3" />
</comments>
