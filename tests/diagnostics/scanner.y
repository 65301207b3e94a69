%%
[0-9]+  { return NUMBER; }
.  ;
