package io.giftiff.tiff.imageio;

import io.giftiff.metadata.Fields;
import java.util.Arrays;
import javax.imageio.metadata.IIOInvalidTreeException;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataFormat;
import javax.imageio.metadata.IIOMetadataFormatImpl;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Node;

/** A page's fields in the JDK's metadata formats, and also in {@linkplain SunFormat Sun's}. */
final class DualFormatMetadata extends IIOMetadata {
  private final SunFormat sun;
  private Fields fields;

  private DualFormatMetadata(Fields fields, SunFormat sun) {
    super(true, ImageMetadata.FORMAT, null, new String[] {SunFormat.IMAGE}, new String[1]);
    this.fields = fields;
    this.sun = sun;
  }

  /** A copy of the JDK's {@code metadata}. */
  static IIOMetadata of(IIOMetadata metadata, SunFormat sun) throws IIOInvalidTreeException {
    return new DualFormatMetadata(ImageMetadata.fields(metadata), sun);
  }

  Fields fields() {
    return fields.copy();
  }

  @Override
  public boolean isReadOnly() {
    return false;
  }

  @Override
  public IIOMetadataFormat getMetadataFormat(String name) {
    return new TiffReaderProvider().getImageMetadataFormat(name);
  }

  @Override
  public Node getAsTree(String format) {
    checkFormat(format);
    IIOMetadata jdk = ImageMetadata.unlimited(fields);
    return format.equals(SunFormat.IMAGE)
        ? sun.translate(jdk.getAsTree(ImageMetadata.FORMAT))
        : jdk.getAsTree(format);
  }

  @Override
  public void mergeTree(String format, @Nullable Node root) throws IIOInvalidTreeException {
    fields = merged(fields, format, root);
  }

  @Override
  public void setFromTree(String format, @Nullable Node root) throws IIOInvalidTreeException {
    fields = merged(new Fields(), format, root);
  }

  @Override
  public void reset() {
    fields = new Fields();
  }

  private Fields merged(Fields before, String format, @Nullable Node root)
      throws IIOInvalidTreeException {
    checkFormat(format);
    if (root == null) {
      throw new IllegalArgumentException("the root is null");
    }
    if (!format.equals(IIOMetadataFormatImpl.standardMetadataFormatName)) {
      return before.copy().putAll(FieldTrees.parse(root));
    }
    IIOMetadata jdk = ImageMetadata.unlimited(before);
    jdk.mergeTree(format, root);
    return before.copy().putAll(ImageMetadata.fields(jdk));
  }

  private void checkFormat(@Nullable String format) {
    if (!Arrays.asList(getMetadataFormatNames()).contains(format)) {
      throw new IllegalArgumentException("unknown metadata format " + format);
    }
  }
}
