-- The forms of a routine's header, and what the catalog says about them.
CREATE TABLE items (name VARCHAR(5), price MONEY(6, 2));
CREATE DBA PROCEDURE "informix".nothing() END PROCEDURE;
EXECUTE PROCEDURE nothing();

-- A procedure may return values. Labels name the columns.
CREATE PROCEDURE split(n INT, parts INT DEFAULT 2) RETURNING INT AS each, INT AS rest
  RETURN TRUNC(n / parts), MOD(n, parts)
end procedure DOCUMENT 'Shares n out.', 'Gives the remainder too.';
EXECUTE PROCEDURE split(7);
EXECUTE FUNCTION split(parts = 4, n = 7);
-- @error -671
EXECUTE FUNCTION split(n = 4, n = 7);
-- @error -684
SELECT split(7);

-- Parameters and results have the sizes that they are declared with.
CREATE FUNCTION label(name LIKE items.name, price DECIMAL(4, 1)) RETURNS CHAR(12) WITH (NOT VARIANT);
  RETURN name || ' ' || price;
END FUNCTION;
SELECT '[' || label('cabbages', 1.26) || ']' AS label;

-- SPL is called with NULL arguments.
CREATE FUNCTION or_zero(n INT) RETURNING INT AS $$ RETURN NVL(n, 0); $$;
SELECT or_zero(NULL), or_zero(3);

CREATE OR REPLACE FUNCTION or_zero(n INT) RETURNING INT; RETURN NVL(n, -1); END FUNCTION;
SELECT or_zero(NULL);
-- A replacement that is refused leaves the old routine.
-- @error -667
CREATE OR REPLACE FUNCTION or_zero(n INT) RETURNING INT; RETURN m; END FUNCTION;
SELECT or_zero(NULL);

SELECT procname::VARCHAR(9) AS name, mode, numargs, isproc, variant, TRIM(langname) AS language
  FROM sysprocedures p, sysroutinelangs l WHERE p.langid = l.langid AND procid >= 1000 ORDER BY procid;
SELECT paramid, paramname, paramtype, paramlen, paramattr FROM sysproccolumns
  WHERE procid IN (SELECT procid FROM sysprocedures WHERE procname IN ('split', 'label'))
  ORDER BY procid, paramid;
SELECT datakey, seqno, LEFT(TRIM(data), 30) AS start FROM sysprocbody b, sysprocedures p
  WHERE b.procid = p.procid AND procname = 'split' ORDER BY 1, 2;

-- The text is kept in pieces of 256 bytes.
CREATE PROCEDURE wordy() -- ééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééé
-- ééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééé
END PROCEDURE;
SELECT seqno, OCTET_LENGTH(data) AS bytes, RIGHT(TRIM(data), 9) AS ending
  FROM sysprocbody b, sysprocedures p WHERE b.procid = p.procid AND procname = 'wordy';

-- @restart
EXECUTE PROCEDURE split(9);
