package org.pircsi.format.trust;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.io.Sha256;
import org.pircsi.format.manifest.Attachments;
import org.pircsi.format.manifest.Manifest;

/**
 * The attachment {@code signature}: a publisher's word for one version. It lists the SHA-256 of the
 * manifest, which holds that of the records, of each other attachment, and of each kept difference.
 * An instance has a good signature by its {@link #publisher}; whether to trust that key is the
 * caller's question.
 */
public final class SignedVersion {
  private static final String MAGIC = "PIRG";
  private static final int FORMAT = 1;
  private static final int SIGNATURE_LENGTH = 64;

  private final Publisher publisher;
  private final long version;
  private final Map<String, byte[]> attachments = new HashMap<>();

  /** Oldest first; the last leads to this version. */
  private final List<byte[]> differences = new ArrayList<>();

  private SignedVersion(byte[] bytes, Manifest manifest, String subject) {
    byte[] statement = Arrays.copyOf(bytes, Math.max(0, bytes.length - SIGNATURE_LENGTH));
    ByteReader in = new ByteReader(statement, subject);
    in.header(MAGIC, FORMAT);
    publisher = Publisher.read(in);
    if (!publisher.signed(statement, Arrays.copyOfRange(bytes, statement.length, bytes.length))) {
      throw in.damaged("it is not what its key signed");
    }
    if (!Arrays.equals(in.bytes(Sha256.LENGTH), hash(manifest.encode()))) {
      throw in.damaged("it was made for another manifest");
    }
    version = manifest.version();
    for (int left = in.count("number of attachments", 0, Attachments.MAX_COUNT); left > 0; left--) {
      attachments.put(in.text(), in.bytes(Sha256.LENGTH));
    }
    for (int left = in.count("number of differences", 0, in.remaining()); left > 0; left--) {
      differences.add(in.bytes(Sha256.LENGTH));
    }
    in.expectEnd();
  }

  /**
   * Makes the attachment. The same arguments always give the same bytes.
   *
   * @param attachments the version's attachments; an earlier signature among them is passed over
   * @param differences the kept differences as they are served, oldest first
   */
  public static byte[] sign(
      PrivateKey key, Manifest manifest, Attachments attachments, List<ByteBuffer> differences) {
    byte[] statement = statement(SigningKeys.publisherOf(key), manifest, attachments, differences);
    return new ByteWriter().bytes(statement).bytes(SigningKeys.sign(key, statement)).toByteArray();
  }

  /**
   * Reads untrusted bytes; errors call them the subject.
   *
   * @throws PircsiException DAMAGED unless the key that they name signed them, for this manifest
   */
  public static SignedVersion read(byte[] bytes, Manifest manifest, String subject) {
    return new SignedVersion(bytes, manifest, subject);
  }

  /**
   * Checks a whole version against its signature, and returns who signed, if anybody did.
   *
   * @throws PircsiException DAMAGED if anything is not as it was signed
   */
  public static Optional<Publisher> check(
      Manifest manifest, Attachments attachments, List<ByteBuffer> differences, String subject) {
    byte[] bytes = attachments.get(Attachments.SIGNATURE).orElse(null);
    if (bytes == null) {
      return Optional.empty();
    }
    Publisher publisher = read(bytes, manifest, subject).publisher;
    byte[] expected = statement(publisher, manifest, attachments, differences);
    if (!Arrays.equals(expected, 0, expected.length, bytes, 0, bytes.length - SIGNATURE_LENGTH)) {
      throw new PircsiException(
          Reason.DAMAGED,
          subject + " is damaged: it was made for other attachments or differences");
    }
    return Optional.of(publisher);
  }

  public Publisher publisher() {
    return publisher;
  }

  /** Whether the version has exactly this attachment, or like this none of that name. */
  public boolean coversAttachment(String name, Optional<byte[]> content) {
    return Arrays.equals(attachments.get(name), content.map(SignedVersion::hash).orElse(null));
  }

  /** Whether the publisher kept the difference that starts from a version. */
  public boolean keepsDifference(long from) {
    return from < version && version - from <= differences.size();
  }

  /** Whether this is the SHA-256 of the kept difference that starts from a version. */
  public boolean coversDifference(long from, byte[] hash) {
    return keepsDifference(from)
        && Arrays.equals(differences.get(differences.size() - (int) (version - from)), hash);
  }

  private static byte[] statement(
      Publisher publisher, Manifest manifest, Attachments all, List<ByteBuffer> differences) {
    ByteWriter out = new ByteWriter().header(MAGIC, FORMAT);
    publisher.writeTo(out);
    out.bytes(hash(manifest.encode()));
    Attachments others = all.without(Attachments.SIGNATURE);
    out.varint(others.names().size());
    for (String name : others.names()) {
      out.text(name).bytes(hash(others.get(name).orElseThrow()));
    }
    out.varint(differences.size());
    for (ByteBuffer difference : differences) {
      MessageDigest digest = Sha256.create();
      digest.update(difference.duplicate());
      out.bytes(digest.digest());
    }
    return out.toByteArray();
  }

  private static byte[] hash(byte[] bytes) {
    return Sha256.of(bytes, 0, bytes.length);
  }
}
