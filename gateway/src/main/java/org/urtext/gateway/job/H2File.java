package org.urtext.gateway.job;

import java.sql.Connection;
import java.sql.SQLException;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;

/** The file under an H2 database, for the upkeep that SQL does not offer. */
record H2File(org.h2.engine.Database database) {
    private static final int LEAST_PERCENT_LIVE = 50;
    private static final int BYTES_MOVED_AT_ONCE = 4 << 20;

    static H2File of(Connection connection) throws SQLException {
        return new H2File(
                ((SessionLocal) connection.unwrap(JdbcConnection.class).getSession()).getDatabase());
    }

    MVStore store() {
        return database.getStore().getMvStore();
    }

    /**
     * Moves rows out of sparse chunks, which H2 does not do by itself when it writes each commit at once. Returns false
     * if a failed write has closed the file. H2 would keep it so; now the next new connection opens it again.
     */
    boolean maintain() {
        if (store().isClosed()) {
            database.shutdownImmediately();
            return false;
        }
        if (store().compact(LEAST_PERCENT_LIVE, BYTES_MOVED_AT_ONCE)) {
            store().commit();
        }
        return true;
    }
}
