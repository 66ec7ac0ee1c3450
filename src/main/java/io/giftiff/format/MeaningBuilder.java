package io.giftiff.format;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Metadata;
import io.giftiff.metadata.Orientation;
import io.giftiff.metadata.PhotoshopResources;
import io.giftiff.metadata.Resolution;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.ColorKind;
import io.giftiff.picture.Meaning;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Profile;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.support.Findings;
import io.giftiff.tiff.directory.DirectoryWalk;
import io.giftiff.tiff.read.TiffFile;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Gathers the Exif, XMP, IPTC, profile and resolution that a file keeps in separate places. */
public final class MeaningBuilder {
  private static final byte[] EXIF_LABEL = "Exif\0\0".getBytes(StandardCharsets.US_ASCII);

  private final Reading reading;
  private final Fields fields = new Fields();

  /** Plain texts, by the tags that suit them. */
  private final Map<Integer, Set<String>> texts = new TreeMap<>();

  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  private Resolution resolution = Resolution.UNKNOWN;
  private byte[] profile = {};
  private byte @Nullable [] exif;

  public MeaningBuilder(Reading reading) {
    this.reading = reading;
  }

  /**
   * Adds an Exif block, which is a TIFF without pixels, with or without JPEG's "Exif" prefix. As in
   * browsers, only the first counts. A broken block is a warning, since the picture does not need
   * it.
   *
   * @param orients whether browsers take an orientation from the place where {@code block} stands
   */
  public void exif(byte[] block, boolean orients) throws IOException {
    byte[] tiff =
        Arrays.copyOfRange(block, hasExifLabel(block) ? EXIF_LABEL.length : 0, block.length);
    if (exif != null) {
      if (!Arrays.equals(tiff, exif)) {
        reading.warn("it has several Exif blocks, and only the first is read");
      }
      return;
    }
    exif = tiff;
    try (TiffFile file = new TiffFile(new ByteArrayImageInputStream(tiff), 0, Findings.IGNORED)) {
      fields.putAll(DirectoryWalk.load(file.page(0, reading.limits()).directory()));
      order = file.flavor().order();
    } catch (FormatException e) {
      reading.warn("the Exif data is broken, and is ignored");
    }
    if (!orients && Orientation.in(fields) != Orientation.UPRIGHT) {
      fields.remove(Tags.ORIENTATION);
      reading.warn("its Exif orientation stands where browsers ignore it, and is not applied");
    }
  }

  /** Whether {@code block} begins with JPEG's "Exif" prefix. */
  public static boolean hasExifLabel(byte[] block) {
    return Arrays.mismatch(block, EXIF_LABEL) == EXIF_LABEL.length;
  }

  /** Adds an XMP {@code packet}, unless there is one already. */
  public void xmp(byte[] packet) {
    if (packet.length > 0 && !fields.has(Tags.XMP)) {
      fields.put(Field.ofBytes(Tags.XMP, FieldType.BYTE, packet));
    }
  }

  /** Adds IPTC's records, or Photoshop's resources, of which one may hold such records. */
  public void iptcOrResources(byte[] block) {
    byte[] iptc = block;
    if (PhotoshopResources.isBlock(block)) {
      iptc = PhotoshopResources.iptc(block);
      byte[] others = PhotoshopResources.withIptc(block, new byte[0]);
      if (others.length > 0) {
        fields.put(Field.ofBytes(Tags.PHOTOSHOP, FieldType.BYTE, others));
      }
    }
    if (iptc.length > 0) {
      fields.put(Field.ofBytes(Tags.IPTC, FieldType.UNDEFINED, iptc));
    }
  }

  /**
   * Adds {@code text} under {@code tag}. If Exif or an earlier text has that tag, it becomes a
   * comment.
   */
  public void text(int tag, String text) {
    if (!text.isBlank()) {
      texts.computeIfAbsent(tag, absent -> new LinkedHashSet<>()).add(text);
    }
  }

  public void profile(byte[] bytes) {
    profile = bytes;
  }

  /** Sets the file's own resolution, which overrules Exif's if it has a unit. */
  public void resolution(Resolution stated) {
    resolution = stated;
  }

  /** The meaning of a picture with all that has been gathered. */
  public Meaning build(PixelFormat format) {
    Fields all = withTexts().remove(Tags.ICC_PROFILE);
    if (resolution.hasUnit() || !Resolution.in(all).hasUnit()) {
      resolution.putIn(all);
    }
    return Meaning.PLAIN
        .withProfile(profileFor(profile, format, reading))
        .withOrientation(Orientation.in(all))
        .withResolution(resolution.hasUnit() ? resolution : Resolution.in(all))
        .withMetadata(Metadata.of(all, order, List.of()));
  }

  /**
   * The profile in {@code bytes}, or null with a warning if it does not suit {@code format}. As in
   * browsers, one for RGB counts on gray too; the step FitProfile makes the two agree.
   */
  public static @Nullable Profile profileFor(byte[] bytes, PixelFormat format, Reading reading) {
    Profile given = new Profile(bytes);
    return format.isGray() && given.describes(ColorKind.RGB)
        ? given
        : Profile.of(bytes, format, reading::warn);
  }

  private Fields withTexts() {
    Fields all = fields.copy();
    List<String> comments = new ArrayList<>();
    texts.forEach(
        (tag, ofTag) -> {
          Field field = all.get(tag);
          // Cameras fill a description that they do not use with spaces.
          String held = field == null ? "" : field.firstString().strip();
          for (String text : ofTag) {
            if (held.isEmpty()) {
              held = text.strip();
              all.put(Field.ofText(tag, text));
            } else if (!held.equals(text.strip())) {
              comments.add(text);
            }
          }
        });
    return comments.isEmpty() ? all : all.put(commentField(all.get(Tags.XP_COMMENT), comments));
  }

  /** Windows' comment, a line for each text. It is UTF-16 whatever the file's byte order. */
  private static Field commentField(@Nullable Field old, List<String> texts) {
    String before = old == null ? "" : new String(old.bytes(), StandardCharsets.UTF_16LE).trim();
    String lines = (before.isEmpty() ? "" : before + "\n") + String.join("\n", texts) + "\0";
    return Field.ofBytes(
        Tags.XP_COMMENT, FieldType.BYTE, lines.getBytes(StandardCharsets.UTF_16LE));
  }
}
