package org.urtext.cli;

/** A failure on a server or on the way to it, for which the user's input is not to blame. */
final class ServerException extends RuntimeException {
    ServerException(String message) {
        super(message);
    }
}
