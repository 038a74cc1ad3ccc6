package org.urtext.common.runtime;

import io.grpc.util.CertificateUtils;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.util.Optional;
import java.util.stream.Stream;

/** A certificate and its key as PEM files. They are tried at the start, since a bad pair would only fail handshakes. */
record Identity(Path certificate, Path key) {
    /** From the settings PREFIX.certificate and PREFIX.key. Nothing if neither is set. */
    static Optional<Identity> read(Settings settings, String prefix) {
        String certificateSetting = prefix + ".certificate";
        String keySetting = prefix + ".key";
        Optional<Path> certificate = settings.readableFile(certificateSetting);
        Optional<Path> key = settings.readableFile(keySetting);
        if (certificate.isPresent() != key.isPresent()) {
            throw Settings.refusal(
                    key.isEmpty() ? keySetting : certificateSetting,
                    "is missing. TLS needs a certificate and its key.");
        }
        if (key.isEmpty()) {
            return Optional.empty();
        }
        if (!arePair(firstCertificate(certificate.get(), certificateSetting), privateKey(key.get(), keySetting))) {
            throw Settings.refusal(
                    keySetting,
                    "is not the key of the first certificate in " + Settings.variable(certificateSetting) + ".");
        }
        return Optional.of(new Identity(certificate.get(), key.get()));
    }

    static X509Certificate firstCertificate(Path file, String setting) {
        try (InputStream in = Files.newInputStream(file)) {
            return Stream.of(CertificateUtils.getX509Certificates(in))
                    .findFirst()
                    .orElseThrow(GeneralSecurityException::new);
        } catch (IOException | GeneralSecurityException e) {
            throw Settings.refusal(setting, "must be a PEM file of certificates.");
        }
    }

    private static PrivateKey privateKey(Path file, String setting) {
        try (InputStream in = Files.newInputStream(file)) {
            return CertificateUtils.getPrivateKey(in);
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw Settings.refusal(
                    setting,
                    "must be a PEM file of an RSA or EC key in PKCS #8, with no password. openssl pkcs8 -topk8 -nocrypt makes one.");
        }
    }

    private static boolean arePair(X509Certificate certificate, PrivateKey key) {
        try {
            var signature =
                    Signature.getInstance(key.getAlgorithm().equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
            signature.initSign(key);
            byte[] signed = signature.sign();
            signature.initVerify(certificate.getPublicKey());
            return signature.verify(signed);
        } catch (GeneralSecurityException e) {
            return false;
        }
    }
}
