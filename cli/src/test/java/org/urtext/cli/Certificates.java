package org.urtext.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A private authority, and a certificate from it for loopback, made by OpenSSL as an operator would. */
record Certificates(Path folder) {
    static Certificates make(Path folder) throws IOException, InterruptedException {
        Files.createDirectories(folder);
        String request = "openssl req -x509 -newkey rsa:2048 -nodes -days 2 ";
        Tools.run(folder, request + "-subj /CN=authority -keyout ca.key -out ca.crt");
        Tools.run(
                folder,
                request + "-subj /CN=urtext -keyout tls.key -out tls.crt -CA ca.crt -CAkey ca.key"
                        + " -addext basicConstraints=CA:FALSE -addext subjectAltName=DNS:localhost,IP:127.0.0.1");
        return new Certificates(folder);
    }

    Path certificate() {
        return folder.resolve("tls.crt");
    }

    Path key() {
        return folder.resolve("tls.key");
    }

    Path authority() {
        return folder.resolve("ca.crt");
    }
}
