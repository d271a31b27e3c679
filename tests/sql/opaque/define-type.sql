-- defineType registers each support function where the server looks for it.
CREATE EXTENSION words;
SELECT align, cannothash FROM sysxtdtypes WHERE name = 'word';
CREATE TABLE t (v word);
INSERT INTO t VALUES ('a'), ('b'), ('cc');
SELECT COUNT(DISTINCT v) FROM t;
UPDATE t SET v = 'd' WHERE v = 'xx';
DELETE FROM t WHERE v = 'x';
UNLOAD TO 'words.unl' SELECT * FROM t;
LOAD FROM 'words.unl' INSERT INTO t;
SELECT * FROM t;
SELECT 'a'::word::SENDRECV::word AS wire, 'a'::word::IMPEXPBIN::word AS bulk;
EXECUTE FUNCTION echo(LIST{'a'::word});
DROP TABLE t;

CREATE TABLE mail (a attachment);
INSERT INTO mail VALUES ('contents');
INSERT INTO mail SELECT * FROM mail;
SELECT * FROM mail;
DROP TABLE mail;
DROP EXTENSION words;
