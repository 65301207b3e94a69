%token ID TYPENAME UNUSED
%generic op : '+' '*'
%oracle '*' : '+' { oracle = 1; }
%oracle op.'+' : '*' { oracle = 1; }
%oracle op.'+' : op.'*' { oracle = 1; }
%oracle op : '*' { oracle = 1; }
%oracle ID : op { oracle = 1; }
%oracle ID : ID { oracle = 1; }
%oracle ID : s { oracle = 1; }
%oracle ID : error { oracle = 1; }
%oracle ID : TYPNAME { oracle = 1; }
%oracle ID : TYPENAME { oracle = 1; }
%oracle ID : TYPENAME { oracle = 0; }
%oracle ID : UNUSED { oracle = 1; }
%%
s: ID TYPENAME op '*' '+' ;
