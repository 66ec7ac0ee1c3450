package io.giftiff.tiff.imageio;

import com.twelvemonkeys.imageio.AbstractMetadata;
import io.giftiff.plugin.support.JdkFormats;
import io.giftiff.plugin.support.NodeBuilder;
import io.giftiff.plugin.support.Trees;
import java.nio.ByteOrder;
import javax.imageio.metadata.IIOInvalidTreeException;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataFormat;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Node;

/** The JDK's stream tree, which holds the byte order alone. */
public final class StreamMetadata extends AbstractMetadata {
  public static final String FORMAT = "javax_imageio_tiff_stream_1.0";

  private ByteOrder order;

  public StreamMetadata(ByteOrder order) {
    super(/* standardFormatSupported= */ false, FORMAT, null, null, null);
    this.order = order;
  }

  /** The byte order in any plugin's stream metadata, or a default. */
  public static ByteOrder orderOf(@Nullable IIOMetadata metadata, ByteOrder otherwise)
      throws IIOInvalidTreeException {
    StreamMetadata read = new StreamMetadata(otherwise);
    if (metadata != null && FORMAT.equals(metadata.getNativeMetadataFormatName())) {
      read.mergeTree(FORMAT, metadata.getAsTree(FORMAT));
    }
    return read.order;
  }

  @Override
  public boolean isReadOnly() {
    return false;
  }

  @Override
  public IIOMetadataFormat getMetadataFormat(String name) {
    return JdkFormats.describe(name, FORMAT, super::getMetadataFormat);
  }

  /** The JDK gives its one tree under any name, so programs that ask for the standard one work. */
  @Override
  public Node getAsTree(String formatName) {
    return getNativeTree();
  }

  @Override
  protected Node getNativeTree() {
    return NodeBuilder.named(FORMAT).entry("ByteOrder", order).node();
  }

  @Override
  public void mergeTree(String formatName, Node root) throws IIOInvalidTreeException {
    super.mergeTree(formatName, root);
    String value = Trees.attribute(Trees.find(root, "ByteOrder"), "value");
    if (!"BIG_ENDIAN".equals(value) && !"LITTLE_ENDIAN".equals(value)) {
      throw new IIOInvalidTreeException(
          "ByteOrder's value must be BIG_ENDIAN or LITTLE_ENDIAN", root);
    }
    order = "BIG_ENDIAN".equals(value) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  @Override
  public void reset() {
    order = ByteOrder.BIG_ENDIAN;
  }
}
