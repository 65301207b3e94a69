# A calculator for Racc.
class Calc::Parser < Base
  token NUMBER
  prechigh
    nonassoc UMINUS
    left '*'
    left "+" '-'
  preclow
  convert
    NUMBER 'Integer'
  end
  options no_result_var
  start target
  expect 0
rule
  exp: exp '+' exp { "#{val.map { |v| "}" }}" } # }
     | exp "*" exp { val[0] =~ /\}[/]/ ? %w(} a) : val[2] / 2 }
     | '-' exp =UMINUS { $' ; ?} }
     | NUMBER
  target: 'print' { start('}') } exp
        | /* nothing */
end
---- inner
  def next_token = "is not read {"
