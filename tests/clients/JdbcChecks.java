import java.io.StringReader;
import java.io.StringWriter;
import java.lang.reflect.InvocationTargetException;
import java.math.BigDecimal;
import java.sql.*;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.postgresql.PGConnection;

/** Run by jdbc.slow.ts. Each method whose name starts with "check" gets a connection of its own. */
public class JdbcChecks {
  public static void main(String[] args) throws Exception {
    int failures = 0;
    for (var method : JdbcChecks.class.getDeclaredMethods()) {
      if (!method.getName().startsWith("check")) continue;
      try (Connection db = DriverManager.getConnection(args[0], "informix", args[1])) {
        db.setAutoCommit(false);
        method.invoke(null, db);
        System.out.println("ok " + method.getName());
      } catch (InvocationTargetException failure) {
        System.out.println("FAILED " + method.getName() + ": " + failure.getCause());
        failures++;
      }
    }
    System.exit(failures);
  }

  /** After five runs the driver prepares a statement by name, and changes to binary formats. */
  static void checkValuesInBothFormats(Connection db) throws Exception {
    run(db, "CREATE TABLE v (n INT, big BIGINT, f FLOAT, d DECIMAL(9,3), b BOOLEAN, s LVARCHAR,"
        + " day DATE, at DATETIME YEAR TO FRACTION(5), t DATETIME HOUR TO SECOND, raw BYTE, no INT)");
    Object[] values = {7, Long.MAX_VALUE, 0.1, new BigDecimal("-12.345"), true, "it's \u00e9",
        Date.valueOf("1999-12-31"), Timestamp.valueOf("2020-06-30 01:02:03.45"),
        Time.valueOf("01:02:03"), new byte[] {0, -1}, null};
    var insert = db.prepareStatement("INSERT INTO v VALUES (?,?,?,?,?,?,?,?,?,?,?)");
    var select = db.prepareStatement("SELECT * FROM v WHERE n = ?");
    for (int round = 0; round < 8; round++) {
      values[0] = round;
      for (int at = 0; at < values.length; at++) insert.setObject(at + 1, values[at]);
      expect(1, insert.executeUpdate());
      select.setInt(1, round);
      ResultSet row = select.executeQuery();
      row.next();
      Object[] read = new Object[values.length];
      for (int at = 0; at < read.length; at++) {
        read[at] = values[at] instanceof Time ? row.getTime(at + 1) : row.getObject(at + 1);
      }
      expect(Arrays.deepToString(values), Arrays.deepToString(read));
    }
    expect("int4", db.prepareStatement("SELECT s FROM v WHERE n = ?").getParameterMetaData()
        .getParameterTypeName(1));
    var among = db.prepareStatement("SELECT n FROM v WHERE n = ANY (?) ORDER BY n");
    among.setArray(1, db.createArrayOf("int4", new Integer[] {2, 5}));
    expect("[2, 5]", rows(among.executeQuery(), "n"));
    among.setObject(1, new int[] {3, 4});
    expect("[3, 4]", rows(among.executeQuery(), "n"));
  }

  static void checkBatchesKeysAndSavepoints(Connection db) throws Exception {
    run(db, "CREATE TABLE k (id SERIAL PRIMARY KEY, s VARCHAR(9))");
    var insert = db.prepareStatement("INSERT INTO k (s) VALUES (?)", new String[] {"id"});
    for (String s : List.of("a", "b")) {
      insert.setString(1, s);
      insert.addBatch();
    }
    expect("[1, 1]", Arrays.toString(insert.executeBatch()));
    expect("[1, 2]", rows(insert.getGeneratedKeys(), "id"));

    Savepoint mark = db.setSavepoint("Before c");
    Statement plain = db.createStatement();
    plain.executeUpdate("INSERT INTO k (s) VALUES ('c')", Statement.RETURN_GENERATED_KEYS);
    expect("[3 c]", rows(plain.getGeneratedKeys(), "id", "s"));
    expect("23505", failureOf(db, "INSERT INTO k VALUES (1, 'x')"));
    db.rollback(mark);
    db.releaseSavepoint(mark);
    expect("[a, b]", rows(plain.executeQuery("SELECT s FROM k ORDER BY s"), "s"));
    db.rollback();
    expect("42P01", failureOf(db, "SELECT * FROM k"));
  }

  static void checkSessionSettings(Connection db) throws Exception {
    db.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
    db.setReadOnly(true);
    expect(Connection.TRANSACTION_SERIALIZABLE, db.getTransactionIsolation());
    expect("25006", failureOf(db, "DELETE FROM ships"));
    expect("public", db.getSchema());
    expect(true, db.isValid(30));
  }

  static void checkLargeResultsAndCancel(Connection db) throws Exception {
    Statement statement = db.createStatement();
    statement.setFetchSize(1000);
    ResultSet rows = statement.executeQuery("SELECT n, rpad('x', 50) FROM generate_series(1, 50000) n");
    long sum = 0;
    while (rows.next()) sum += rows.getInt(1);
    expect(50000L * 50001 / 2, sum);

    statement.setQueryTimeout(1);
    expect("57014", failureOf(statement,
        "SELECT count(*) FROM syscolumns a, syscolumns b, syscolumns c, syscolumns d, syscolumns e"));
  }

  static void checkCopy(Connection db) throws Exception {
    run(db, "CREATE TABLE c (n INT, s VARCHAR(9))");
    var copier = db.unwrap(PGConnection.class).getCopyAPI();
    expect(2L, copier.copyIn("COPY c FROM STDIN (FORMAT csv)", new StringReader("1,a\n2,\n")));
    StringWriter out = new StringWriter();
    copier.copyOut("COPY c TO STDOUT", out);
    expect("1\ta\n2\t\\N\n", out.toString());
  }

  static void checkTablesAndColumns(Connection db) throws Exception {
    DatabaseMetaData meta = db.getMetaData();
    expect("[public calls TABLE, public ships TABLE, public cheap VIEW]",
        rows(meta.getTables(null, null, "%", new String[] {"TABLE", "VIEW"}),
            "TABLE_SCHEM", "TABLE_NAME", "TABLE_TYPE"));
    expect("[id 4 NO YES, name 12 NO NO, price 2 YES NO, seen 93 YES NO, voyage 1111 YES NO,"
        + " speed 2001 YES NO]", rows(meta.getColumns(null, "public", "ships", "%"),
            "COLUMN_NAME", "DATA_TYPE", "IS_NULLABLE", "IS_AUTOINCREMENT"));
    expect("[8 2]", rows(meta.getColumns(null, null, "ships", "price"), "COLUMN_SIZE", "DECIMAL_DIGITS"));
    expect("[information_schema, pg_catalog, public]", rows(meta.getSchemas(), "TABLE_SCHEM"));
    expect("[twice]", rows(meta.getFunctions(null, "public", "%"), "FUNCTION_NAME"));
    expect(true, meta.getTypeInfo().next());
  }

  static void checkKeysAndIndexes(Connection db) throws Exception {
    DatabaseMetaData meta = db.getMetaData();
    expect("[id 1 ships_key]",
        rows(meta.getPrimaryKeys(null, null, "ships"), "COLUMN_NAME", "KEY_SEQ", "PK_NAME"));
    expect("[by_port port D, by_port ship A]", rows(meta.getIndexInfo(null, null, "calls", true, false),
        "INDEX_NAME", "COLUMN_NAME", "ASC_OR_DESC"));
    expect("[caller ship ships id 0]", rows(meta.getImportedKeys(null, null, "calls"),
        "FK_NAME", "FKCOLUMN_NAME", "PKTABLE_NAME", "PKCOLUMN_NAME", "DELETE_RULE"));
  }

  static void checkCallableStatements(Connection db) throws Exception {
    var function = db.prepareCall("{? = call twice(?)}");
    function.registerOutParameter(1, java.sql.Types.INTEGER);
    function.setInt(2, 21);
    function.execute();
    expect(42, function.getInt(1));

    run(db, "CREATE TABLE noted (n INT)");
    // The driver sends this in four pieces.
    run(db, "CREATE PROCEDURE note(n INT); IF n > 0 THEN INSERT INTO noted VALUES (n); END IF; END PROCEDURE;");
    expect("42601", failureOf(db, "CREATE PROCEDURE cut() DEFINE n INT; LET n = 1;"));
    var procedure = db.prepareCall("{call note(?)}");
    procedure.setInt(1, 7);
    procedure.execute();
    expect("[7]", rows(db.createStatement().executeQuery("SELECT n FROM noted"), "n"));
  }

  static void run(Connection db, String sql) throws SQLException {
    db.createStatement().execute(sql);
  }

  static String failureOf(Connection db, String sql) throws SQLException {
    return failureOf(db.createStatement(), sql);
  }

  static String failureOf(Statement statement, String sql) {
    try {
      statement.execute(sql);
      return "no failure";
    } catch (SQLException failure) {
      return failure.getSQLState();
    }
  }

  static String rows(ResultSet result, String... columns) throws SQLException {
    List<String> rows = new ArrayList<>();
    while (result.next()) {
      List<String> values = new ArrayList<>();
      for (String column : columns) values.add(result.getString(column));
      rows.add(String.join(" ", values));
    }
    return rows.toString();
  }

  static void expect(Object expected, Object actual) {
    if (!expected.equals(actual)) throw new AssertionError(actual + " instead of " + expected);
  }
}
