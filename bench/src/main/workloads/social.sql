-- Runs after each file A_B_C.csv has become a table (s, o).
CREATE TABLE friend AS SELECT s, o FROM Person_knows_Person UNION ALL SELECT o AS s, s AS o FROM Person_knows_Person;
CREATE TABLE topic AS SELECT * FROM Comment_hasTag_Tag UNION ALL SELECT * FROM Post_hasTag_Tag;
CREATE TABLE creator AS SELECT * FROM Comment_hasCreator_Person UNION ALL SELECT * FROM Post_hasCreator_Person;
CREATE TABLE liked AS SELECT * FROM Person_likes_Comment UNION ALL SELECT * FROM Person_likes_Post;
CREATE TABLE answer AS SELECT * FROM Comment_replyOf_Comment UNION ALL SELECT * FROM Comment_replyOf_Post;
