A literate file: only the lines with a > count. This } and %% are prose.

> { module Parser where }
> %name parse exp
> %tokentype { Token }
> %error { \_ -> error "}" }
> %expect 1
> %token
>   if   { TIf }
>   else { TElse }
>   '+'  { TPlus }
>   ','  { TComma }
>   int  { TInt $$ }
> %right '+'
> %%

The rules {- follow

> exp :: { Exp }
> exp : if exp %shift        { If $2 }          -- gives way
>     | if exp else term     { let x' = '}' in f x' }
>     | sep(term, ',')       { {- {- } -} -} List $1 }
> term :: { Exp }
>      : int                 {% return (Int $1) }
>      | term '+' term       { Add $1 $3 -- as in Happy, this closes }
>      | '+' sep(int, ',') %prec '+' { Sum $2 }
> sep(p, s) : p              { [$1] }
>           | sep(p, s) s p  { $3 : $1 }

> { main = return () }
