package io.giftiff.tiff.imageio;

import com.twelvemonkeys.imageio.AbstractMetadata;
import io.giftiff.plugin.support.NodeBuilder;
import io.giftiff.plugin.support.Trees;
import java.nio.ByteOrder;
import javax.imageio.metadata.IIOInvalidTreeException;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataFormat;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Node;

/** The stream tree of the JDK and of {@link SunFormat}, which holds the byte order alone. */
public final class StreamMetadata extends AbstractMetadata {
  public static final String FORMAT = "javax_imageio_tiff_stream_1.0";

  /** How the name of each plugin's native stream format ends. */
  private static final String NAME_ENDING = "_tiff_stream_1.0";

  private ByteOrder order;

  public StreamMetadata(ByteOrder order) {
    super(/* standardFormatSupported= */ false, FORMAT, null, null, null);
    this.extraMetadataFormatNames = SunFormat.offered(SunFormat.STREAM);
    this.order = order;
  }

  /** The byte order in any plugin's stream metadata, or a default. */
  public static ByteOrder orderOf(@Nullable IIOMetadata metadata, ByteOrder otherwise)
      throws IIOInvalidTreeException {
    String format = metadata == null ? null : metadata.getNativeMetadataFormatName();
    return metadata != null && format != null && format.endsWith(NAME_ENDING)
        ? orderIn(metadata.getAsTree(format))
        : otherwise;
  }

  private static ByteOrder orderIn(Node root) throws IIOInvalidTreeException {
    String value = Trees.attribute(Trees.find(root, "ByteOrder"), "value");
    if (!"BIG_ENDIAN".equalsIgnoreCase(value) && !"LITTLE_ENDIAN".equalsIgnoreCase(value)) {
      throw new IIOInvalidTreeException(
          "ByteOrder's value must be BIG_ENDIAN or LITTLE_ENDIAN", root);
    }
    return "BIG_ENDIAN".equalsIgnoreCase(value) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  @Override
  public boolean isReadOnly() {
    return false;
  }

  @Override
  public IIOMetadataFormat getMetadataFormat(String name) {
    return new TiffReaderProvider().getStreamMetadataFormat(name);
  }

  /** The JDK gives its one tree under any name, so programs that ask for the standard one work. */
  @Override
  public Node getAsTree(String formatName) {
    String root = SunFormat.STREAM.equals(formatName) ? SunFormat.STREAM : FORMAT;
    return NodeBuilder.named(root).entry("ByteOrder", order).node();
  }

  @Override
  public void mergeTree(String formatName, Node root) throws IIOInvalidTreeException {
    super.mergeTree(formatName, root);
    order = orderIn(root);
  }

  @Override
  public void reset() {
    order = ByteOrder.BIG_ENDIAN;
  }
}
