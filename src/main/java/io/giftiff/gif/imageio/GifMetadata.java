package io.giftiff.gif.imageio;

import com.twelvemonkeys.imageio.AbstractMetadata;
import io.giftiff.gif.block.ColorTable;
import io.giftiff.plugin.support.BorrowedFormats;
import io.giftiff.plugin.support.NodeBuilder;
import io.giftiff.plugin.support.Trees;
import java.util.Arrays;
import java.util.List;
import javax.imageio.metadata.IIOInvalidTreeException;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataFormat;
import javax.imageio.metadata.IIOMetadataFormatImpl;
import javax.imageio.metadata.IIOMetadataNode;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Node;

/** What stream and image metadata share: two trees that can be read, set and merged. */
abstract class GifMetadata extends AbstractMetadata {
  GifMetadata(String formatName, String formatClass) {
    super(/* standardFormatSupported= */ true, formatName, formatClass, null, null);
  }

  /** Merges one {@code child} of the native tree's root. */
  abstract void mergeNative(Node child) throws IIOInvalidTreeException;

  /** Merges {@code entry}, a grandchild of the standard tree's root, if GIF has a place for it. */
  abstract void mergeStandard(Node entry) throws IIOInvalidTreeException;

  @Override
  public final boolean isReadOnly() {
    return false;
  }

  @Override
  public final void mergeTree(String formatName, Node root) throws IIOInvalidTreeException {
    if (root == null) {
      throw new IllegalArgumentException("root == null");
    }
    super.mergeTree(formatName, root);
    for (Node child : Trees.children(root)) {
      if (formatName.equals(nativeMetadataFormatName)) {
        mergeNative(child);
      } else {
        for (Node entry : Trees.children(child)) {
          mergeStandard(entry);
        }
      }
    }
  }

  @Override
  public final IIOMetadataFormat getMetadataFormat(String formatName) {
    return BorrowedFormats.describe(
        formatName, List.of(nativeMetadataFormatName), super::getMetadataFormat);
  }

  /** Copies what GIF can hold of {@code other}, which may be any plugin's, and skips the rest. */
  final void absorb(IIOMetadata other) throws IIOInvalidTreeException {
    String[] formats = other.getMetadataFormatNames();
    if (formats != null && Arrays.asList(formats).contains(nativeMetadataFormatName)) {
      for (Node child : Trees.children(other.getAsTree(nativeMetadataFormatName))) {
        mergeNative(child);
      }
    } else if (other.isStandardMetadataFormatSupported()) {
      for (Node child :
          Trees.children(other.getAsTree(IIOMetadataFormatImpl.standardMetadataFormatName))) {
        Trees.children(child).forEach(this::absorbEntry);
      }
    }
  }

  /** Another format's palette and transparent index are skipped, since the image has its own. */
  private void absorbEntry(Node entry) {
    try {
      if (!List.of("Palette", "TransparentIndex").contains(entry.getNodeName())) {
        mergeStandard(entry);
      }
    } catch (IIOInvalidTreeException outOfRange) {
      // Valid where it came from, such as a negative offset, but GIF cannot store it.
    }
  }

  static NodeBuilder chroma(@Nullable Integer channels, @Nullable ColorTable table) {
    NodeBuilder chroma = NodeBuilder.named("Chroma");
    chroma.child("ColorSpaceType").set("name", "RGB");
    if (channels != null) {
      chroma.entry("NumChannels", channels);
    }
    chroma.entry("BlackIsZero", "TRUE");
    if (table != null) {
      Nodes.addColors(chroma.child("Palette"), "PaletteEntry", table);
    }
    return chroma;
  }

  @Override
  protected IIOMetadataNode getStandardCompressionNode() {
    return NodeBuilder.named("Compression")
        .entry("CompressionTypeName", "lzw")
        .entry("Lossless", "TRUE")
        .node();
  }

  @Override
  protected IIOMetadataNode getStandardDataNode() {
    return NodeBuilder.named("Data").entry("SampleFormat", "Index").node();
  }
}
