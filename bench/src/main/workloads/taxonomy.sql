-- Runs after the N-Triples have become a table lines (line). A taxon is its number.
CREATE MACRO taxon(line) AS split_part(split_part(line, '>', 1), '_', 2)::INTEGER;
CREATE MACRO target(line) AS string_split(split_part(line, '>', 3), 'Taxon_')[2];
CREATE MACRO spelling(line) AS replace(replace(line[strpos(line, '"') + 1:-4], '\"', '"'), '\\', '\');
CREATE TABLE up AS SELECT taxon(line) s, target(line)::INTEGER o FROM lines WHERE contains(line, '#subClassOf>');
CREATE TABLE level AS SELECT taxon(line) s, target(line) o FROM lines WHERE contains(line, '#has_rank>');
CREATE TABLE title AS SELECT taxon(line) s, spelling(line) o FROM lines WHERE contains(line, '#label>');
CREATE TABLE other AS SELECT taxon(line) s, spelling(line) o FROM lines WHERE contains(line, '#hasRelatedSynonym>');
DROP TABLE lines;
