-- Rows, collections and large objects through file streams.
-- @include register.sql
CREATE DISTINCT TYPE metres AS DECIMAL(6,2);
CREATE ROW TYPE cargo (id INT8, t tag, m metres, d DATE, note CLOB, parts SET(ROW(n SMALLINT, s CHAR(2)) NOT NULL));
CREATE FUNCTION save(LVARCHAR, ROW) RETURNS LVARCHAR EXTERNAL NAME 'streaming' LANGUAGE C;
CREATE FUNCTION restore(LVARCHAR) RETURNS ROW EXTERNAL NAME 'streaming' LANGUAGE C;
CREATE FUNCTION patch(LVARCHAR, INT, LVARCHAR) RETURNS LVARCHAR EXTERNAL NAME 'streaming' LANGUAGE C;
CREATE FUNCTION doubled(CLOB) RETURNS CLOB EXTERNAL NAME 'streaming' LANGUAGE C;

EXECUTE FUNCTION save('named.bin',
  ROW(1, 'x'::tag, 2.5::metres, NULL::DATE, 'long text'::CLOB, SET{ROW(1, 'a'), ROW(2, 'bb')})::cargo);
SELECT restore('named.bin')::cargo;
EXECUTE FUNCTION save('plain.bin', ROW('Zoë', 1.25, LIST{1e0, 2e0}, INTERVAL(1:30) HOUR TO MINUTE));
SELECT restore('plain.bin')::ROW(a LVARCHAR, b DECIMAL(3,2), c LIST(FLOAT NOT NULL), d INTERVAL MINUTE(3) TO MINUTE);
EXECUTE FUNCTION doubled('abc'::CLOB);

EXECUTE FUNCTION patch('notes.txt', 0, 'one');
EXECUTE FUNCTION patch('notes.txt', 0, 'two');
EXECUTE FUNCTION patch('notes.txt', 2, 'HREE');
-- @error -9791
SELECT restore('notes.txt')::cargo;
EXECUTE FUNCTION save('../outside.bin', ROW(1));

-- One of the pair is of no use without the other.
CREATE FUNCTION streamwrite(STREAM, tag) RETURNS INT EXTERNAL NAME 'streaming(save)' LANGUAGE C;
-- @error -674
EXECUTE FUNCTION save('half.bin', ROW('x'::tag));
