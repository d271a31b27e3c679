-- @include tables.sql
EXPLAIN SELECT * FROM small s, big b WHERE b.id = s.id;
EXPLAIN SELECT {+USE_HASH(b)} * FROM small s, big b WHERE b.id = s.id;
EXPLAIN SELECT {+USE_HASH(b /BUILD)} * FROM small s, big b WHERE b.id = s.id;
EXPLAIN SELECT {+USE_NL(s)} * FROM small s, big b WHERE b.id = s.id;
EXPLAIN SELECT {+ORDERED AVOID_HASH(s)} * FROM big b, small s WHERE b.kind = s.kind;

-- A hint that cannot be followed gives a warning.
SELECT {+USE_HASH(b)} COUNT(*) FROM small s, big b WHERE b.id < s.id;
SELECT {+USE_NL(s)} COUNT(*) FROM small s LEFT JOIN big b ON b.id = s.id;
SELECT {+USE_NL(small) FIRST_ROWS} COUNT(*) FROM small;
