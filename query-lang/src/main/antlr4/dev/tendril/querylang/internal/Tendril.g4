// The traversal language. ContextLexer settles the things that depend on where a token stands: the colon
// after an argument's name, whether '<' opens an IRI, and where a prefixed name ends. It also makes one
// token of the inside of Compute and Aggregate, which is in Cypher's syntax.
grammar Tendril;

options { caseInsensitive = true; }

tokens { COLON, EXPRESSIONS }

script      : declaration* (verb=(EXPLAIN | PROFILE) declaration*)? query ';'? EOF ;
declaration : PREFIX PREFIXED IRI ('.' | ';')?                    # prefix
            | LET word '=' query ';'                              # let
            ;

query  : source ('.' step)* ;
source : V '(' (operand (',' operand)*)? ')'                      # nodes
       | E '(' path? ')'                                          # edges
       | CALL word ('.' word)* '(' (argument (',' argument)*)? ')' # call
       | word                                                     # bound
       ;

step : kind=(OUT | IN | BOTH) '(' path? (AS operand)? ')'         # follow
     | kind=(AS | BACK) '(' operand ')'                           # name
     | kind=(COMPUTE | AGGREGATE) '(' EXPRESSIONS ')'             # compute
     | kind=(AND | OR | NOT) '(' query ')'                        # combine
     | kind=(HAS | HASNOT) '(' path (',' target | operator literal)? ')' # has
     | WHERE '(' condition ')'                                    # where
     | SELECT '(' selection (',' selection)* ')'                  # select
     | ORDERBY '(' sortKey (',' sortKey)* ')'                     # orderBy
     | kind=(SKIP_ | LIMIT) '(' operand ')'                       # slice
     | kind=(UNIQUE | COUNT | PATH) '(' ')'                       # bare
     | kind=(GROUPCOUNT | SUM | MIN | MAX | MEAN) '(' column ')'  # aggregate
     | WRITE '(' column ',' operand ')'                           # write
     ;

target    : literal | query ;
column    : (owner=operand '.')? path ;
selection : column (AS operand)? ;
sortKey   : column (ASC | DESC)? ;

condition   : conjunction (OR conjunction)* ;
conjunction : negation (AND negation)* ;
negation    : NOT* (column operator (owner=word '.')? literal | '(' condition ')') ;
operator    : '=' | '!=' | LESS | AT_MOST | '>' | '>=' | CONTAINS | STARTS | MATCHES ;

argument : word COLON value ;
value    : '[' (value (',' value)*)? ']' | literal | path | query ;

path     : sequence ('|' sequence)* ;
sequence : element ('/' element)* ;
element  : inverse='^'? (negated='!' negatedInverse='^'?)? (operand | '(' path ')')
           filter* (repeat filter*)? ;
filter   : '[' condition ']' ;
repeat   : sign=('?' | '*' | '+') | '{' least=NUMBER? (comma=',' most=NUMBER?)? '}' ;

literal : operand | STRING (LANGUAGE | '^^' datatype=(IRI | PREFIXED)) ;
operand : word | IRI | PREFIXED | STRING | NUMBER | PARAMETER ;

// No word is reserved.
word : WORD | PREFIX | LET | EXPLAIN | PROFILE | V | E | CALL | OUT | IN | BOTH | AND | OR | NOT
     | HAS | HASNOT | WHERE | SELECT | ORDERBY | SKIP_ | LIMIT | UNIQUE | COUNT | GROUPCOUNT | SUM
     | MIN | MAX | MEAN | WRITE | AS | ASC | DESC | CONTAINS | STARTS | MATCHES | BACK | PATH | COMPUTE
     | AGGREGATE ;

// The code tells words and steps by ranges of token types, so the order matters down to WORD.
OUT : 'out' ;
IN : 'in' ;
BOTH : 'both' ;
AND : 'and' ;
OR : 'or' ;
NOT : 'not' ;
HAS : 'has' ;
HASNOT : 'hasnot' ;
WHERE : 'where' ;
SELECT : 'select' ;
ORDERBY : 'orderby' ;
SKIP_ : 'skip' ;
LIMIT : 'limit' ;
UNIQUE : 'unique' ;
COUNT : 'count' ;
GROUPCOUNT : 'groupcount' ;
SUM : 'sum' ;
MIN : 'min' ;
MAX : 'max' ;
MEAN : 'mean' ;
AS : 'as' ;
BACK : 'back' ;
PATH : 'path' ;
COMPUTE : 'compute' ;
AGGREGATE : 'aggregate' ;
WRITE : 'write' ;
PREFIX : 'prefix' ;
LET : 'let' ;
EXPLAIN : 'explain' ;
PROFILE : 'profile' ;
V : 'v' ;
E : 'e' ;
CALL : 'call' ;
ASC : 'asc' ;
DESC : 'desc' ;
CONTAINS : 'contains' ;
STARTS : 'starts' ;
MATCHES : 'matches' ;
NUMBER : [+-]? (DIGIT+ ('.' DIGIT+)? | '.' DIGIT+) ('e' [+-]? DIGIT+)? ;
WORD : NAME ;

PREFIXED  : (LETTER ((LETTER | DIGIT | [.-])* (LETTER | DIGIT))?)? ':' ((LOCAL | '.')* LOCAL)? ;
IRI       : '<' ~[<>\u0000- ]* '>' ;
STRING    : '"' (~["\\] | '\\' .)* '"' | '\'' (~['\\] | '\\' .)* '\'' ;
LANGUAGE  : '@' [a-z]+ ('-' [a-z0-9]+)* ;
PARAMETER : '$' NAME ;
LESS      : '<' ;
AT_MOST   : '<=' ;
OPEN      : '(' ;
CLOSE     : ')' ;
COMMA     : ',' ;
DOT       : '.' ;
COMMENT   : '#' ~[\r\n]* -> skip ;
SPACE     : [ \t\r\n\f\u00A0\uFEFF]+ -> skip ;
STRAY     : . ;

fragment NAME  : (LETTER | DIGIT) (LETTER | DIGIT | '-')* ;
fragment LOCAL : LETTER | DIGIT | [:%-] | '\\' [!-/:-@_~] ;
fragment DIGIT : [0-9] ;
// Broad ranges, as in Turtle, keep the lexer's tables small and quick to load.
fragment LETTER options { caseInsensitive = false; }
    : [a-zA-Z_\u00B5\u00B7\u00C0-\u1FFF\u200C\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\u{10000}-\u{EFFFF}] ;
