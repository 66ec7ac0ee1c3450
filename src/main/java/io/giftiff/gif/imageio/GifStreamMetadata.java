package io.giftiff.gif.imageio;

import io.giftiff.gif.block.ColorTable;
import io.giftiff.gif.block.Screen;
import io.giftiff.gif.block.Syntax;
import io.giftiff.plugin.support.NodeBuilder;
import io.giftiff.plugin.support.Trees;
import java.util.List;
import javax.imageio.metadata.IIOInvalidTreeException;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Node;

/** A file's header. A screen size or colour resolution of 0 is left to the writer. */
final class GifStreamMetadata extends GifMetadata {
  private static final List<String> VERSIONS = List.of(Screen.VERSION_87A, Screen.VERSION_89A);
  private static final Screen UNSET = new Screen(Screen.VERSION_89A, 0, 0, 0, 0, 0, null);

  private String version = Screen.VERSION_89A;
  private int width;
  private int height;
  private int colorResolution;
  private int background;
  private int aspect;
  private @Nullable ColorTable table;

  GifStreamMetadata(Screen screen) {
    super(GifNames.STREAM_TREE, GifNames.STREAM_TREE_CLASS);
    set(screen);
  }

  /** A copy of any plugin's stream metadata, or the defaults for null. */
  static GifStreamMetadata from(@Nullable IIOMetadata other) throws IIOInvalidTreeException {
    GifStreamMetadata metadata = unset();
    if (other != null) {
      metadata.absorb(other);
    }
    return metadata;
  }

  /** Metadata that leaves everything to the writer. */
  static GifStreamMetadata unset() {
    return new GifStreamMetadata(UNSET);
  }

  Screen screen() {
    return new Screen(version, width, height, colorResolution, background, aspect, table);
  }

  @Override
  public void reset() {
    set(UNSET);
  }

  private void set(Screen screen) {
    version = screen.version();
    width = screen.width();
    height = screen.height();
    colorResolution = screen.colorResolution();
    background = screen.background();
    aspect = screen.aspect();
    table = screen.table();
  }

  /**
   * The JDK shows an unset value as an empty attribute. Metadata from a file has no unset values,
   * and is recognized by its colour resolution, which is never 0.
   */
  private Object shown(int value) {
    return value == 0 && colorResolution == 0 ? "" : value;
  }

  @Override
  protected Node getNativeTree() {
    NodeBuilder root = NodeBuilder.named(nativeMetadataFormatName).entry("Version", version);
    root.child("LogicalScreenDescriptor")
        .set("logicalScreenWidth", shown(width))
        .set("logicalScreenHeight", shown(height))
        .set("colorResolution", shown(colorResolution))
        .set("pixelAspectRatio", aspect);
    if (table != null) {
      NodeBuilder colors =
          root.child("GlobalColorTable")
              .set("sizeOfGlobalColorTable", table.size())
              .set("backgroundColorIndex", background)
              .set("sortFlag", Nodes.flag(table.sorted()));
      Nodes.addColors(colors, "ColorTableEntry", table);
    }
    return root.node();
  }

  @Override
  void mergeNative(Node node) throws IIOInvalidTreeException {
    switch (node.getNodeName()) {
      case "Version" -> version = VERSIONS.get(Nodes.choice(node, "value", VERSIONS));
      case "LogicalScreenDescriptor" -> {
        width = Nodes.number(node, "logicalScreenWidth", Syntax.MAX_SHORT);
        height = Nodes.number(node, "logicalScreenHeight", Syntax.MAX_SHORT);
        colorResolution = Nodes.number(node, "colorResolution", 8);
        aspect = Nodes.number(node, "pixelAspectRatio", 255);
      }
      case "GlobalColorTable" -> {
        table = Nodes.nativeTable(node);
        background = Nodes.number(node, "backgroundColorIndex", 255);
      }
      default -> throw Nodes.unknown(node);
    }
  }

  @Override
  void mergeStandard(Node node) throws IIOInvalidTreeException {
    switch (node.getNodeName()) {
      case "Palette" -> table = Nodes.palette(node);
      case "BackgroundIndex" -> background = Nodes.number(node, "value", 255);
      case "BitsPerSample" -> colorResolution = Nodes.number(node, "value", 8);
      case "PixelAspectRatio" -> aspect = aspect(node);
      case "HorizontalScreenSize" -> width = Nodes.number(node, "value", Syntax.MAX_SHORT);
      case "VerticalScreenSize" -> height = Nodes.number(node, "value", Syntax.MAX_SHORT);
      case "FormatVersion" -> {
        String value = Trees.required(node, "value");
        version = VERSIONS.contains(value) ? value : version;
      }
      default -> {}
    }
  }

  /** GIF89a section 18: the ratio is (byte + 15) / 64, and a byte of 0 says nothing. */
  private static int aspect(Node node) throws IIOInvalidTreeException {
    try {
      float ratio = Float.parseFloat(Trees.required(node, "value"));
      return ratio == 1 ? 0 : Math.max(0, Math.min(255, Math.round(ratio * 64 - 15)));
    } catch (NumberFormatException e) {
      throw Nodes.invalid(node, "value", "a number");
    }
  }

  @Override
  protected IIOMetadataNode getStandardChromaNode() {
    NodeBuilder chroma = chroma(null, table);
    if (table != null) {
      chroma.entry("BackgroundIndex", background);
    }
    return chroma.node();
  }

  @Override
  protected IIOMetadataNode getStandardDataNode() {
    return new NodeBuilder(super.getStandardDataNode())
        .entry("BitsPerSample", shown(colorResolution))
        .node();
  }

  @Override
  protected IIOMetadataNode getStandardDimensionNode() {
    return NodeBuilder.named("Dimension")
        .entry("PixelAspectRatio", aspect == 0 ? 1 : (aspect + 15) / 64f)
        .entry("ImageOrientation", "Normal")
        .entry("HorizontalScreenSize", shown(width))
        .entry("VerticalScreenSize", shown(height))
        .node();
  }

  @Override
  protected IIOMetadataNode getStandardDocumentNode() {
    return NodeBuilder.named("Document").entry("FormatVersion", version).node();
  }
}
