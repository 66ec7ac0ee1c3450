package io.giftiff.format;

import io.giftiff.metadata.Change;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Flavor;
import io.giftiff.metadata.Metadata;
import io.giftiff.metadata.Orientation;
import io.giftiff.metadata.PhotoshopResources;
import io.giftiff.metadata.Sieve;
import io.giftiff.metadata.StackTags;
import io.giftiff.metadata.TagTable;
import io.giftiff.metadata.Tags;
import io.giftiff.metadata.XmpAttachments;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Step;
import io.giftiff.tiff.directory.Conformer;
import io.giftiff.tiff.directory.DirectoryEncoder;
import java.nio.ByteBuffer;
import java.util.Set;

/**
 * A picture's metadata, brought up to date, in the blocks that JPEG and PNG keep. A block without
 * content is an empty array.
 *
 * @param resources Photoshop's, with the IPTC records among them
 */
public record Captions(byte[] exif, byte[] xmp, byte[] iptc, byte[] resources) {
  /** The TIFF tags that describe a page's subject. Windows writes the last seven. */
  private static final Set<Integer> OF_THE_SUBJECT =
      Set.of(
          Tags.DOCUMENT_NAME,
          Tags.DESCRIPTION,
          Tags.MAKE,
          Tags.MODEL,
          Tags.PAGE_NAME,
          Tags.SOFTWARE,
          Tags.DATE_TIME,
          Tags.ARTIST,
          Tags.HOST_COMPUTER,
          Tags.COPYRIGHT,
          Tags.EXIF_IFD,
          Tags.GPS_IFD,
          Tags.RATING,
          Tags.RATING_PERCENT,
          Tags.XP_TITLE,
          Tags.XP_COMMENT,
          Tags.XP_AUTHOR,
          Tags.XP_KEYWORDS,
          Tags.XP_SUBJECT);

  /**
   * The blocks for {@code picture}. They have an Orientation tag only if it is not upright.
   *
   * @param mostExif the most bytes that the format has room for in its Exif block
   */
  public static Captions of(Picture picture, int mostExif, Step.Context context) {
    Metadata metadata = picture.meaning().metadata();
    Fields given = metadata.fields().copy();
    // The update drops tifffile's description whole, though the user's own members may be in it.
    Field caption =
        StackTags.Kind.of(given) == StackTags.Kind.SHAPE ? StackTags.caption(given) : null;
    given.remove(Tags.MODEL_PIXEL_SCALE, Tags.MODEL_TIEPOINT, Tags.MODEL_TRANSFORMATION);
    if (metadata.isPage()) {
      given.removeIf(
          tag ->
              !OF_THE_SUBJECT.contains(tag)
                  && tag != Tags.XMP
                  && tag != Tags.IPTC
                  && tag != Tags.PHOTOSHOP
                  && tag != Tags.X_RESOLUTION
                  && tag != Tags.Y_RESOLUTION
                  && tag != Tags.RESOLUTION_UNIT);
    }
    Change change = picture.change();
    Sieve sieve = Sieve.strict();
    Fields fields = TagTable.update(given, change, sieve, context.warnings());
    if (caption != null && (change.keepsPixels() || !sieve.dropsCaption(caption))) {
      fields.put(caption);
    }
    sieve.report(context.warnings());
    metadata.edits().setIn(fields);
    XmpAttachments.disclaim(fields, context.warnings());
    byte[] resources = bytes(fields, Tags.PHOTOSHOP);
    byte[] iptc =
        fields.has(Tags.IPTC) ? bytes(fields, Tags.IPTC) : PhotoshopResources.iptc(resources);
    byte[] xmp = bytes(fields, Tags.XMP);
    fields.remove(
        Tags.XMP,
        Tags.IPTC,
        Tags.PHOTOSHOP,
        Tags.ORIENTATION,
        Tags.X_RESOLUTION,
        Tags.Y_RESOLUTION,
        Tags.RESOLUTION_UNIT);
    Orientation orientation = picture.meaning().orientation();
    if (orientation != Orientation.UPRIGHT) {
      fields.put(Field.ofShorts(Tags.ORIENTATION, orientation.code()));
    }
    Fields exif = Conformer.conformExifBlock(fields);
    if (exif.size() > 0) {
      picture.meaning().resolution().putIn(exif);
    }
    return new Captions(
        fit(exif, new Flavor(metadata.order(), /* big= */ false), mostExif, context),
        xmp,
        iptc,
        PhotoshopResources.withIptc(resources, iptc));
  }

  private static byte[] bytes(Fields fields, int tag) {
    Field field = fields.get(tag);
    return field == null ? new byte[0] : field.bytes();
  }

  /** Encodes {@code fields}, leaving out the largest until they fit in {@code most} bytes. */
  private static byte[] fit(Fields fields, Flavor flavor, int most, Step.Context context) {
    byte[] block = encode(fields, flavor);
    if (block.length <= most) {
      return block;
    }
    context.warn(
        "the largest Exif fields are left out, since together they pass the 64 KB of a JPEG's segment");
    for (int largest = most; block.length > most; largest /= 2) {
      block = encode(noLargerThan(largest, fields), flavor);
    }
    return block;
  }

  private static Fields noLargerThan(int bytes, Fields fields) {
    Fields kept = new Fields();
    for (Field field : fields) {
      if (!field.children().isEmpty()) {
        kept.put(
            Field.ofChildren(
                field.tag(),
                field.children().stream().map(child -> noLargerThan(bytes, child)).toList()));
      } else if (field.bytes().length <= bytes) {
        kept.put(field);
      }
    }
    return Conformer.conformExifBlock(kept);
  }

  private static byte[] encode(Fields fields, Flavor flavor) {
    if (fields.size() == 0) {
      return new byte[0];
    }
    int start = flavor.header(0).length;
    DirectoryEncoder.Block block = DirectoryEncoder.encode(fields, flavor, start, 0);
    return ByteBuffer.allocate(start + block.bytes().length)
        .put(flavor.header(block.offset()))
        .put(block.bytes())
        .array();
  }
}
