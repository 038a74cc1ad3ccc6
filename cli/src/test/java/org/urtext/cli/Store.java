package org.urtext.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.UUID;

/** The two databases. Tests on PostgreSQL are skipped unless URTEXT_TEST_POSTGRES holds a JDBC URL. */
public enum Store {
    H2,
    POSTGRESQL;

    /** The value of URTEXT_DATABASE for a new and empty store. */
    public String create() {
        if (this == H2) {
            return "";
        }
        String url = System.getenv("URTEXT_TEST_POSTGRES");
        assumeTrue(url != null, "URTEXT_TEST_POSTGRES is not set");
        String schema = "test_" + UUID.randomUUID().toString().replace("-", "");
        try (Connection connection = DriverManager.getConnection(url);
                var statement = connection.createStatement()) {
            statement.execute("create schema " + schema);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
        return url + "&currentSchema=" + schema;
    }
}
