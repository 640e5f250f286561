// The tokens of GML: keys and values, of which a value may be a list in brackets.
lexer grammar GmlLexer;

OPEN : '[';
CLOSE : ']';
STRING : '"' ~'"'* '"';
COMMENT : '#' ~[\r\n]* -> skip;
SPACE : [ \t\r\n\f\u00A0]+ -> skip;

// A key, a number, or a bare word such as true or INF.
WORD : ~[ \t\r\n\f\u00A0[\]"#] ~[ \t\r\n\f\u00A0[\]"]*;
OTHER : .;
