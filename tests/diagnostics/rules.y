%token A B
%%
s: A %empty
 | A %prec A %prec B
 | A %prec s
 | A 12 B
 | A %prec
 ;
t A B ;
u: '' 'ab' '\q' "\0" 1st ;
v: "open
