%require "3.x"
%union first { int a; }
%union second { int b; }
%%
start: .field { $<a>.field; }
     | if-part { $<a>if-part; }
     | pair pair.left { $<a>pair.left; $<a>[pair.left]; }
     | pair[both] { $<a>pair; $<a>both.left; }
     ;
.field: ; if-part: ; pair: ; pair.left: ;
