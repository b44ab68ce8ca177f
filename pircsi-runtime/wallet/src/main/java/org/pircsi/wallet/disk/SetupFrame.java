package org.pircsi.wallet.disk;

import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.Endpoint;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.wallet.Profile;
import org.pircsi.format.io.ByteReader;
import org.pircsi.format.io.ByteWriter;
import org.pircsi.format.manifest.Attachments;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.trust.Publisher;
import org.pircsi.format.wire.HintRequest;
import org.pircsi.wallet.state.HintKey;
import org.pircsi.wallet.state.Sizing;
import org.pircsi.wallet.state.Trust;
import org.pircsi.wallet.state.WalletSetup;
import org.pircsi.wallet.state.WalletState;

/** The first frame of a wallet: all but its hints, its tags and its journal. */
record SetupFrame(
    WalletSetup setup,
    Manifest manifest,
    int hintsMade,
    boolean hasTags,
    @Nullable Attachments attachments) {
  private static final int UNSAID = 2;

  static byte[] encode(WalletState state) {
    WalletSetup setup = state.setup();
    Sizing sizing = setup.sizing();
    ByteWriter out =
        new ByteWriter()
            .u8(FrameWriter.SETUP)
            .text(setup.endpoint().uri().toString())
            .varint(setup.askedLookups().orElse(0))
            .varint(sizing.profile() == Profile.DENSE ? 1 : 0)
            .varint(sizing.lookups())
            .varint(sizing.sparsity())
            .varint(sizing.hintCount())
            .bytes(setup.key().secret())
            .sized(state.manifest().encode())
            .u8(setup.key().expansion())
            .varint(state.hintsMade());
    writeTrust(setup.trust(), out);
    Attachments attachments = state.attachments();
    out.u8(state.tags() == null ? 0 : 1).u8(attachments == null ? 0 : 1);
    if (attachments != null) {
      attachments.writeTo(out);
    }
    return out.toByteArray();
  }

  private static void writeTrust(Trust trust, ByteWriter out) {
    out.text(trust.helper().isEmpty() ? "" : trust.helper().get().uri().toString());
    out.u8(trust.publisher().isEmpty() ? 0 : 1);
    if (trust.publisher().isPresent()) {
      trust.publisher().get().writeTo(out);
    }
    Optional<Boolean> asked = trust.askedVerification();
    out.u8(asked.isEmpty() ? UNSAID : asked.get() ? 1 : 0);
  }

  /** Reads the body after its type. Format 1 ends with the manifest. */
  static SetupFrame read(ByteReader in, int format, String subject) {
    Endpoint endpoint = endpointOf(in.text(), in);
    int asked = in.count("asked lookups", 0, Sizing.MAX_HINTS);
    Sizing sizing = readSizing(in);
    byte[] secret = in.bytes(HintRequest.KEY_LENGTH);
    Manifest manifest = Manifest.decode(in.sized(), subject);
    boolean first = format == 1;
    int expansion = first ? HintKey.FIRST_EXPANSION : in.u8();
    if (expansion > HintKey.NEWEST_EXPANSION) {
      throw new PircsiException(
          Reason.FORMAT_TOO_NEW, subject + " expands its key by a later rule; upgrade pircsi");
    }
    int made =
        first
            ? sizing.hintCount()
            : in.count("count of hints made", sizing.hintCount(), HintRequest.MAX_NUMBER);
    Trust trust = first ? Trust.DEFAULT : readTrust(in);
    boolean hasTags = !first && readFlag(in);
    Attachments attachments = !first && readFlag(in) ? Attachments.read(in) : null;
    in.expectEnd();
    WalletSetup setup =
        new WalletSetup(
            endpoint,
            asked == 0 ? OptionalInt.empty() : OptionalInt.of(asked),
            sizing,
            new HintKey(secret, expansion, sizing.sparsity()),
            trust);
    return new SetupFrame(setup, manifest, made, hasTags, attachments);
  }

  private static Sizing readSizing(ByteReader in) {
    boolean dense = in.count("profile", 0, 1) == 1;
    return new Sizing(
        dense ? Profile.DENSE : Profile.SPARSE,
        in.count("planned lookups", 1, Sizing.MAX_HINTS),
        in.count("sparsity", dense ? 1 : 2, dense ? 1 : Sizing.MAX_SPARSITY),
        in.count("hint count", 1, Sizing.MAX_HINTS));
  }

  private static Trust readTrust(ByteReader in) {
    String helper = in.text();
    Optional<Publisher> publisher =
        readFlag(in) ? Optional.of(Publisher.read(in)) : Optional.empty();
    int asked = in.count("wish for verification", 0, UNSAID);
    return new Trust(
        helper.isEmpty() ? Optional.empty() : Optional.of(endpointOf(helper, in)),
        publisher,
        asked == UNSAID ? Optional.empty() : Optional.of(asked == 1));
  }

  private static boolean readFlag(ByteReader in) {
    return in.count("flag", 0, 1) == 1;
  }

  private static Endpoint endpointOf(String url, ByteReader in) {
    try {
      return Endpoint.of(url);
    } catch (PircsiException e) {
      throw in.damaged("a server's URL in it is malformed");
    }
  }
}
