-- A module gets the whole of a string, and is not called for NULL.
CREATE FUNCTION length_of(VARCHAR(2)) RETURNING INT EXTERNAL NAME 'samples' LANGUAGE JAVASCRIPT;
SELECT length_of('seven'), length_of(NULL);

-- A result that is not of the declared type fails the statement. SPL can catch that.
CREATE FUNCTION bad_result(LVARCHAR) RETURNING INT EXTERNAL NAME 'samples' LANGUAGE JAVASCRIPT;
CREATE FUNCTION bad_results() RETURNING INT, LVARCHAR;
  DEFINE code, isam, n INT;
  DEFINE kind, text LVARCHAR;
  ON EXCEPTION SET code, isam, text RETURN code, text WITH RESUME; END EXCEPTION WITH RESUME
  FOR kind IN ('text', 'fraction', 'huge', 'nothing') LET n = bad_result(kind); END FOR
END FUNCTION;
EXECUTE FUNCTION bad_results();

-- An OUT or INOUT parameter is a cell.
CREATE PROCEDURE halve(INOUT n INT, OUT rest INT) EXTERNAL NAME 'samples' LANGUAGE JAVASCRIPT;
CREATE FUNCTION halved(n INT) RETURNING INT, INT;
  DEFINE rest INT;
  CALL halve(n, rest);
  RETURN n, rest;
END FUNCTION;
EXECUTE FUNCTION halved(7);
EXECUTE FUNCTION halved(NULL);

CREATE FUNCTION countdown(INT) RETURNING INT WITH (ITERATOR) EXTERNAL NAME 'samples' LANGUAGE JAVASCRIPT;
CREATE FUNCTION open_iterators() RETURNING INT EXTERNAL NAME 'samples' LANGUAGE JAVASCRIPT;
EXECUTE FUNCTION countdown(2);
-- @error -686
SELECT countdown(2);

-- However a loop is left, its iterator is ended at once: each of these sees 0 open.
CREATE FUNCTION leavings() RETURNING VARCHAR(9), INT;
  DEFINE i, n INT;
  FOR i = 1 TO 1 FOREACH EXECUTE FUNCTION countdown(9) INTO n CONTINUE FOR; END FOREACH END FOR
  RETURN 'continue', open_iterators() WITH RESUME;
  FOREACH SELECT * INTO n FROM TABLE(countdown(9)) GOTO after; END FOREACH
  <<after>>
  RETURN 'goto', open_iterators() WITH RESUME;
  BEGIN
    ON EXCEPTION END EXCEPTION
    FOREACH EXECUTE FUNCTION countdown(9) INTO n LET n = n / 0; END FOREACH
  END
  RETURN 'exception', open_iterators() WITH RESUME;
  FOREACH EXECUTE FUNCTION countdown(9) INTO n RETURN; END FOREACH
END FUNCTION;
EXECUTE FUNCTION leavings();
SELECT open_iterators();
