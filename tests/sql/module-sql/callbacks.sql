-- Callbacks, and messages from syserrors.
CREATE TABLE notes (note VARCHAR(8));
CREATE FUNCTION listen(LVARCHAR, LVARCHAR) RETURNS INTEGER EXTERNAL NAME 'callbacks' LANGUAGE C;
CREATE FUNCTION news() RETURNS LVARCHAR EXTERNAL NAME 'callbacks' LANGUAGE C;

-- In order, and once. COMMIT_ABORT is only for a transaction that wrote.
SELECT listen('POST_XACT', '') + listen('END_XACT', '') + listen('COMMIT_ABORT', '') + listen('END_STMT', '');
SELECT news();
-- @error -1202
INSERT INTO notes SELECT listen('END_STMT', '') / (listen('END_XACT', '') - 1);
SELECT news();

BEGIN WORK;
SELECT listen('COMMIT_ABORT', '') + listen('SAVEPOINT', '');
INSERT INTO notes VALUES ('undone');
SELECT news();
ROLLBACK WORK;
SELECT news();
INSERT INTO notes VALUES ('plain');
SELECT news();

-- Before a commit a callback may write, and may stop the commit. Afterwards it may only read.
BEGIN WORK;
SELECT listen('END_XACT', 'INSERT INTO notes VALUES (''at end'')') + listen('POST_XACT', 'DELETE FROM notes');
COMMIT WORK;
SELECT news();
BEGIN WORK;
INSERT INTO notes VALUES ('vetoed');
SELECT listen('COMMIT_ABORT', 'SELECT 1 / 0') + listen('END_XACT', 'SELECT * FROM notes');
-- @error -1202
COMMIT WORK;
SELECT news();
-- @error -1202
INSERT INTO notes VALUES (listen('END_STMT', 'SELECT 1 / 0'));
-- @error -1202
INSERT INTO notes VALUES (listen('END_XACT', 'SELECT 1 / 0'));
SELECT news();
SELECT * FROM notes;

CREATE FUNCTION overheard() RETURNS LVARCHAR EXTERNAL NAME 'callbacks' LANGUAGE C;
SELECT overheard();
CREATE PROCEDURE not_handled() EXTERNAL NAME 'callbacks' LANGUAGE C;
-- @error -937
EXECUTE PROCEDURE not_handled();
SELECT news();

CREATE PROCEDURE raise_state(LVARCHAR, LVARCHAR) EXTERNAL NAME 'callbacks(raise)' LANGUAGE C;
-- @error -937
EXECUTE PROCEDURE raise_state('U1001', 'x');
INSERT INTO syserrors VALUES ('U1001', 'de_de.8859-1', 0, 1, '%NAME% fehlt.');
INSERT INTO syserrors VALUES ('U1001', 'en_us.8859-1', 0, 1, '%NAME% lacks %COUNT% of %OTHER%.');
INSERT INTO informix.syserrors (sqlstate, locale, level, seqno, message)
  VALUES ('01U10', 'en_us.8859-1', 0, 1, 'Mind %NAME%.');
-- @error -937
EXECUTE PROCEDURE raise_state('U1001', '%COUNT%');
EXECUTE PROCEDURE raise_state('01U10', 'the gap');

-- At the end of a session its open transaction is gone, and a callback's own write stays.
BEGIN WORK;
DELETE FROM notes;
SELECT listen('END_SESSION', 'INSERT INTO notes VALUES (''goodbye'')');
-- @restart
SELECT * FROM notes;
