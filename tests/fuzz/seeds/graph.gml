graph [ directed 1 node [ id 1 label "&#xe9;&amp;" g [ x 1 ] ] node [ id 2 ] edge [ source 1 target 2 value 2.5 ] ]
