package io.giftiff.gif.block;

import io.giftiff.color.Rgb;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.support.Findings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Parses a file's header, or the blocks from one frame's end to the next one's pixels. */
final class BlockParser {
  /**
   * Hears the {@code offset} and {@code length} of each extension's sub-blocks, without their
   * terminator.
   */
  interface ExtensionSink {
    void accept(int label, long offset, long length) throws IOException;
  }

  private final ByteSource source;
  private final Findings findings;
  private long position;
  private Control control = Control.NONE;
  private boolean controlPending;

  /**
   * How the blocks ended, if no frame was found. A trailer counts as {@code DATA_AFTER_TRAILER},
   * and null means inside a block.
   */
  private @Nullable GifRule endedBy;

  BlockParser(ByteSource source, long offset, Findings findings) {
    this.source = source;
    this.position = offset;
    this.findings = findings;
  }

  /** The offset of the first byte that has not been parsed. */
  long position() {
    return position;
  }

  Screen screen() throws IOException {
    byte[] signature = take(3);
    if (signature == null || !new String(signature, StandardCharsets.ISO_8859_1).equals("GIF")) {
      throw findings.error(GifRule.BAD_SIGNATURE, 0, "the file does not begin with \"GIF\"");
    }
    byte[] header = take(Syntax.SCREEN_SIZE);
    int flags = header == null ? 0 : header[7];
    ColorTable table = table(flags, Syntax.GLOBAL_SORTED);
    if (header == null || table == null && (flags & Syntax.HAS_TABLE) != 0) {
      throw findings.error(GifRule.HEADER_CUT_OFF, position, "the file is cut off in its header");
    }
    String version = new String(header, 0, 3, StandardCharsets.ISO_8859_1);
    if (!version.equals(Screen.VERSION_87A) && !version.equals(Screen.VERSION_89A)) {
      findings.report(GifRule.UNKNOWN_VERSION, 3, "the version is neither 87a nor 89a");
      version = Screen.VERSION_89A;
    }
    int width = Syntax.shortAt(header, 3);
    int height = Syntax.shortAt(header, 5);
    int background = header[8] & 0xff;
    if (width == 0 || height == 0) {
      findings.report(GifRule.SCREEN_SIZE_ZERO, 6, "the screen is " + width + "x" + height);
    }
    if (table != null && background >= table.size()) {
      findings.report(
          GifRule.BACKGROUND_PAST_PALETTE, 11, pastPalette("background", background, table));
    }
    return new Screen(
        version, width, height, (flags >> 4 & 7) + 1, background, header[9] & 0xff, table);
  }

  /** Parses on to a frame's pixels. Returns null if the file ends first, in whatever way. */
  @Nullable Frame frame(Screen screen, int index, @Nullable ExtensionSink extensions)
      throws IOException {
    while (true) {
      long offset = position++;
      int introducer = source.at(offset);
      if (introducer == Syntax.IMAGE) {
        return image(screen, index, offset);
      } else if (introducer == 0) {
        while (source.at(position) == 0) {
          position++;
        }
        findings.report(GifRule.STRAY_BYTE, offset, "a zero byte stands between two blocks");
      } else if (introducer != Syntax.EXTENSION) {
        end(introducer, offset, index);
        return null;
      } else if (!extension(screen, offset, extensions)) {
        findings.report(GifRule.BLOCK_CUT_OFF, offset, "the file is cut off in an extension");
        return null;
      }
    }
  }

  /**
   * After {@link #frame} has returned null: the finding that shows more frames to be lost, or null.
   * A trailer that is merely missing loses none.
   *
   * @param searches whether to read on after an unknown block, to tell a lost frame from mere
   *     garbage
   */
  @Nullable Finding lostFrames(int frames, boolean searches) throws IOException {
    GifRule ending = Objects.requireNonNullElse(endedBy, GifRule.BLOCK_CUT_OFF);
    boolean lost =
        switch (ending) {
          case NO_TRAILER -> controlPending;
          case UNKNOWN_BLOCK -> controlPending || !searches || isControlAhead();
          // FFmpeg's image2pipe ends each frame with a trailer, and writes one header.
          case DATA_AFTER_TRAILER ->
              source.isKnownToHave(position + 3)
                  && (isAt(position, 'G', 'I', 'F', '8') || isControlAt(position));
          default -> true;
        };
    if (!lost) {
      return null;
    }
    String what =
        ending == GifRule.DATA_AFTER_TRAILER
            ? "more pictures follow its trailer, and are not read"
            : "the file is cut off or corrupt, and what follows frame " + frames + " is missing";
    return ending.at(0, position - 1, what);
  }

  private boolean isControlAhead() throws IOException {
    for (long at = position; source.at(at) != ByteSource.END; at++) {
      if (isControlAt(at)) {
        return true;
      }
    }
    return false;
  }

  private boolean isControlAt(long offset) throws IOException {
    return isAt(offset, Syntax.EXTENSION, Extension.CONTROL, Syntax.CONTROL_SIZE);
  }

  private boolean isAt(long offset, int... bytes) throws IOException {
    for (int i = 0; i < bytes.length; i++) {
      if (source.at(offset + i) != bytes[i]) {
        return false;
      }
    }
    return true;
  }

  private void end(int introducer, long offset, int frames) throws IOException {
    Findings file = findings.onPage(0);
    endedBy =
        introducer == ByteSource.END
            ? GifRule.NO_TRAILER
            : introducer == Syntax.TRAILER ? GifRule.DATA_AFTER_TRAILER : GifRule.UNKNOWN_BLOCK;
    if (introducer == ByteSource.END) {
      file.report(GifRule.NO_TRAILER, offset, "the file ends without a trailer");
    } else if (introducer != Syntax.TRAILER) {
      file.report(
          GifRule.UNKNOWN_BLOCK,
          offset,
          "no block begins with 0x" + Integer.toHexString(introducer) + "; the rest is ignored");
    } else if (source.isKnownToHave(position)) {
      file.report(GifRule.DATA_AFTER_TRAILER, position, "more bytes follow the trailer");
    }
    if (controlPending) {
      file.report(GifRule.CONTROL_UNUSED, offset, "no frame follows the last graphic control");
    }
    if (frames == 0) {
      file.report(GifRule.EMPTY_STREAM, offset, "the file holds no frame");
    }
  }

  /** Returns whether the extension is whole. */
  private boolean extension(Screen screen, long offset, @Nullable ExtensionSink extensions)
      throws IOException {
    int label = source.at(position++);
    long start = position;
    int size = source.at(start);
    byte[] fields =
        label == Extension.CONTROL && size >= Syntax.CONTROL_SIZE
            ? source.exactly(start + 1, Syntax.CONTROL_SIZE)
            : null;
    SubBlocks blocks = new SubBlocks(source, start);
    if (!blocks.skipRest()) {
      return false;
    }
    position = blocks.position();
    switch (label) {
      case Extension.CONTROL -> control(fields, blocks.length(), offset);
      case Extension.APPLICATION ->
          checkSize(
              GifRule.APPLICATION_HEADER_SIZE,
              "an application header",
              size,
              Extension.APPLICATION_HEADER,
              offset);
      case Extension.PLAIN_TEXT -> {
        checkSize(
            GifRule.PLAIN_TEXT_HEADER_SIZE,
            "a plain text header",
            size,
            Extension.PLAIN_TEXT_HEADER,
            offset);
        findings.report(GifRule.PLAIN_TEXT, offset, "plain text is not drawn, here or in browsers");
        controlPending = false;
      }
      case Extension.COMMENT -> {}
      default -> {
        findings.report(
            GifRule.UNKNOWN_EXTENSION,
            offset,
            "extension 0x" + Integer.toHexString(label) + " is unknown");
        if (extensions != null) {
          extensions.accept(label, start, position - 1 - start);
        }
        return true;
      }
    }
    if (screen.version().equals(Screen.VERSION_87A)) {
      findings.report(
          GifRule.EXTENSION_NEEDS_89A, offset, "a GIF87a file has an extension of GIF89a");
    }
    if (label != Extension.CONTROL) {
      if (extensions != null) {
        extensions.accept(label, start, position - 1 - start);
      }
    }
    return true;
  }

  private void control(byte @Nullable [] fields, long size, long offset) {
    checkSize(
        GifRule.CONTROL_SIZE, "a graphic control extension", size, Syntax.CONTROL_SIZE, offset);
    if (controlPending) {
      findings.report(GifRule.CONTROL_REPEATED, offset, "a frame has a second graphic control");
    }
    controlPending = true;
    if (fields == null) {
      return;
    }
    int flags = fields[0];
    control =
        new Control(
            flags >> 2 & 7,
            (flags & Syntax.USER_INPUT) != 0,
            Syntax.shortAt(fields, 1),
            (flags & Syntax.TRANSPARENT) != 0,
            fields[3] & 0xff);
    if ((flags & Syntax.CONTROL_RESERVED) != 0) {
      findings.report(GifRule.RESERVED_BITS, offset + 3, "a graphic control sets reserved bits");
    }
    if (control.disposal() > Control.RESTORE_PREVIOUS) {
      findings.report(
          GifRule.UNDEFINED_DISPOSAL,
          offset + 3,
          "disposal method " + control.disposal() + " is not defined");
    }
  }

  private void checkSize(GifRule rule, String what, long size, int expected, long offset) {
    if (size != expected) {
      findings.report(rule, offset + 2, what + " has " + size + " bytes, not " + expected);
    }
  }

  private @Nullable Frame image(Screen screen, int index, long offset) throws IOException {
    byte[] fields = take(Syntax.DESCRIPTOR_SIZE);
    int flags = fields == null ? 0 : fields[8];
    ColorTable local = table(flags, Syntax.LOCAL_SORTED);
    if (fields == null || local == null && (flags & Syntax.HAS_TABLE) != 0) {
      findings.report(GifRule.BLOCK_CUT_OFF, offset, "the file is cut off before a frame's pixels");
      return null;
    }
    Descriptor area =
        new Descriptor(
            Syntax.shortAt(fields, 0),
            Syntax.shortAt(fields, 2),
            Syntax.shortAt(fields, 4),
            Syntax.shortAt(fields, 6),
            (flags & Syntax.INTERLACED) != 0,
            local);
    if ((flags & Syntax.DESCRIPTOR_RESERVED) != 0) {
      findings.report(GifRule.RESERVED_BITS, offset + 9, "an image descriptor sets reserved bits");
    }
    if (area.right() > screen.width() || area.bottom() > screen.height()) {
      findings.report(
          GifRule.FRAME_OUTSIDE_SCREEN,
          offset + 1,
          "the frame reaches to "
              + area.right()
              + "x"
              + area.bottom()
              + " on a screen of "
              + screen.width()
              + "x"
              + screen.height());
    }
    ColorTable table = local != null ? local : screen.table();
    if (table == null) {
      findings.report(
          GifRule.NO_PALETTE, offset + 9, "the frame has no colour table, so grays stand in");
      table = ColorTable.FALLBACK;
    }
    if (control.transparentIndex() >= table.size()) {
      findings.report(
          GifRule.TRANSPARENT_INDEX_PAST_PALETTE,
          offset,
          pastPalette("transparent", control.index(), table));
    }
    return new Frame(index, control, area, table, position);
  }

  private static String pastPalette(String role, int index, ColorTable table) {
    return "the " + role + " index " + index + " is past the table of " + table.size() + " colours";
  }

  /** The colour table that {@code flags} announce; null if there is none or it is cut off. */
  private @Nullable ColorTable table(int flags, int sortedFlag) throws IOException {
    byte[] rgb = (flags & Syntax.HAS_TABLE) == 0 ? null : take(3 * (2 << (flags & 7)));
    if (rgb == null) {
      return null;
    }
    int[] colors = new int[rgb.length / 3];
    for (int i = 0; i < colors.length; i++) {
      colors[i] = Rgb.of(rgb[3 * i] & 0xff, rgb[3 * i + 1] & 0xff, rgb[3 * i + 2] & 0xff);
    }
    return new ColorTable(colors, (flags & sortedFlag) != 0);
  }

  private byte @Nullable [] take(int length) throws IOException {
    byte[] bytes = source.exactly(position, length);
    position += bytes == null ? 0 : length;
    return bytes;
  }
}
