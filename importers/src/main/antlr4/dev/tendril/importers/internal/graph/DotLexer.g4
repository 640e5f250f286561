// The tokens of Graphviz's DOT language. DotParser reads the statements as they stream past.
lexer grammar DotLexer;

options { caseInsensitive = true; }

STRICT : 'strict';
GRAPH : 'graph';
DIGRAPH : 'digraph';
SUBGRAPH : 'subgraph';
NODE : 'node';
EDGE : 'edge';

ARROW : '->';
DASHES : '--';
OPEN_BRACE : '{';
CLOSE_BRACE : '}';
OPEN_BRACKET : '[';
CLOSE_BRACKET : ']';
EQUALS : '=';
COLON : ':';
COMMA : ',';
SEMICOLON : ';';
PLUS : '+';

WORD : LETTER (LETTER | [0-9])* | NUMERAL;

// Graphviz splits 2nd or 1e5 into two ids, with a warning. Nobody means that.
RUN_ON : NUMERAL (LETTER | '.') (LETTER | [0-9.])*;

STRING : '"' (~["\\] | '\\' .)* '"';
HTML_START : '<' -> more, pushMode(IN_HTML);

COMMENT : ('/*' .*? '*/' | ('//' | '#') ~[\r\n]*) -> skip;
// Text copied from a web page has no-break spaces, which Graphviz would take for letters.
SPACE : [ \t\r\n\f\u00A0]+ -> skip;
OTHER : .;

fragment NUMERAL : '-'? ('.' [0-9]+ | [0-9]+ ('.' [0-9]*)?);
fragment LETTER options { caseInsensitive = false; } : [A-Za-z_\u0080-\u009F\u00A1-\u{10FFFF}];

mode IN_HTML;
HTML : '>' -> popMode;
TAG_START : '<' -> more, pushMode(IN_TAG);
HTML_TEXT : ~[<>]+ -> more;

mode IN_TAG;
TAG_END : '>' -> more, popMode;
INNER_TAG_START : '<' -> more, pushMode(IN_TAG);
TAG_TEXT : ~[<>]+ -> more;
