SELECT NVL(NULL, 1) AS nvl, NVL2(0, 'y', 'n') AS nvl2, COALESCE(NULL, 2, 1 / 0) AS coalesce,
  NULLIF(1, 1) AS nullif, DECODE(NULL, 1, 'a', NULL, 'b') AS decode, DECODE(2, 1, 'a') AS none,
  GREATEST(1, 2.5) AS greatest, LEAST('b', 'a') AS least;
SELECT SUBSTR('abcdef', 0, 2) AS a, SUBSTR('abcdef', -2) AS b, SUBSTRING('abcdef' FROM 2 FOR 2) AS c,
  TRIM(LEADING 'x' FROM 'xxa') AS d, INITCAP('ab cd') AS e, REPLACE('aba', 'a', 'c') AS f,
  LPAD('7', 3, '0') AS g, RIGHT('abc', 2) AS h, INSTR('abcb', 'b', 3) AS i, CHARINDEX('c', 'abc') AS j,
  CHR(ASCII('a') + 1) AS k, CONCAT('a', NULL) AS l;
SELECT ABS(-2) AS a, MOD(-7, 3) AS b, POW(2, 10) AS c, ROOT(27, 3) AS d, ROUND(1250, -2) AS e,
  TRUNC(1.99, 1) AS f, CEIL(-1.5) AS g, FLOOR(-1.5) AS h, LOG10(1000) AS i, SIGN(-3) AS j,
  HEX(255) AS k, BITAND(6, 3) AS l, TO_NUMBER('$1,000') AS m, COS(0) AS n;
SELECT WEEKDAY(MDY(3, 10, 2024)) AS sunday, YEAR(DATE('03/09/2024')) AS year,
  ADD_MONTHS(MDY(1, 31, 2024), 1) AS clamped, LAST_DAY(MDY(2, 1, 2023)) AS last,
  MONTHS_BETWEEN(MDY(3, 9, 2024), MDY(1, 9, 2024)) AS months,
  TO_CHAR(TO_DATE('2024-03-09 10:15:00', '%Y-%m-%d %H:%M:%S'), '%d.%m. %H:%M') AS text;
