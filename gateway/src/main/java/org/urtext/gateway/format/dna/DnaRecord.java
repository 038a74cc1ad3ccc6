package org.urtext.gateway.format.dna;

import com.google.protobuf.ByteString;
import java.util.List;
import org.urtext.common.rpc.DnaMessages;
import org.urtext.proto.common.v1.DnaSequence;

/**
 * A sequence as a file gives it.
 *
 * @param letters IUPAC codes in upper case
 * @param qualities a Phred value for each letter, or empty
 */
public record DnaRecord(String name, String letters, ByteString qualities) {
    public List<DnaSequence> toPieces() {
        return DnaMessages.write(name, letters);
    }
}
