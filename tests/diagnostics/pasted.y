%token NUMBER
%%
sum : sum ‘+’ NUMBER | sum “<=” NUMBER
	| NUMBER ;
