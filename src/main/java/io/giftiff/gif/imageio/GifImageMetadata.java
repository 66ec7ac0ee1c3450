package io.giftiff.gif.imageio;

import io.giftiff.gif.block.ColorTable;
import io.giftiff.gif.block.Control;
import io.giftiff.gif.block.Descriptor;
import io.giftiff.gif.block.Extension;
import io.giftiff.gif.block.Syntax;
import io.giftiff.plugin.support.NodeBuilder;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageWriteParam;
import javax.imageio.metadata.IIOInvalidTreeException;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Node;

/** One frame's descriptor, its control, and the extensions that precede it. */
final class GifImageMetadata extends GifMetadata {
  private static final List<String> DISPOSALS =
      List.of(
          "none",
          "doNotDispose",
          "restoreToBackgroundColor",
          "restoreToPrevious",
          "undefinedDisposalMethod4",
          "undefinedDisposalMethod5",
          "undefinedDisposalMethod6",
          "undefinedDisposalMethod7");
  private static final Descriptor UNSET = new Descriptor(0, 0, 0, 0, /* interlaced= */ false, null);

  private Descriptor area;
  private Control control;
  private final List<Extension> extensions;

  GifImageMetadata(Descriptor area, Control control, List<Extension> extensions) {
    super(GifNames.IMAGE_TREE, GifNames.IMAGE_TREE_CLASS);
    this.area = area;
    this.control = control;
    this.extensions = new ArrayList<>(extensions);
  }

  /** A copy of any plugin's image metadata, or the defaults for null. */
  static GifImageMetadata from(@Nullable IIOMetadata other) throws IIOInvalidTreeException {
    if (other instanceof GifImageMetadata ours) {
      return new GifImageMetadata(ours.area, ours.control, ours.extensions);
    }
    GifImageMetadata metadata = new GifImageMetadata(UNSET, Control.NONE, List.of());
    if (other != null) {
      metadata.absorb(other);
    }
    return metadata;
  }

  /** Takes over the interlace that {@code param} chooses, if it chooses one, and returns this. */
  GifImageMetadata adoptInterlace(@Nullable ImageWriteParam param) {
    if (param != null
        && param.canWriteProgressive()
        && param.getProgressiveMode() != ImageWriteParam.MODE_COPY_FROM_METADATA) {
      area = area.withInterlace(param.getProgressiveMode() == ImageWriteParam.MODE_DEFAULT);
    }
    return this;
  }

  Descriptor descriptor() {
    return area;
  }

  Control control() {
    return control;
  }

  List<Extension> extensions() {
    return List.copyOf(extensions);
  }

  @Override
  public void reset() {
    area = UNSET;
    control = Control.NONE;
    extensions.clear();
  }

  @Override
  protected Node getNativeTree() {
    NodeBuilder root = NodeBuilder.named(nativeMetadataFormatName);
    root.child("ImageDescriptor")
        .set("imageLeftPosition", area.left())
        .set("imageTopPosition", area.top())
        .set("imageWidth", area.width())
        .set("imageHeight", area.height())
        .set("interlaceFlag", Nodes.flag(area.interlaced()));
    ColorTable table = area.table();
    if (table != null) {
      NodeBuilder colors =
          root.child("LocalColorTable")
              .set("sizeOfLocalColorTable", table.size())
              .set("sortFlag", Nodes.flag(table.sorted()));
      Nodes.addColors(colors, "ColorTableEntry", table);
    }
    root.child("GraphicControlExtension")
        .set("disposalMethod", DISPOSALS.get(control.disposal()))
        .set("userInputFlag", Nodes.flag(control.userInput()))
        .set("transparentColorFlag", Nodes.flag(control.transparent()))
        .set("delayTime", control.delay())
        .set("transparentColorIndex", control.index());
    ExtensionNodes.addTo(root, extensions);
    return root.node();
  }

  @Override
  void mergeNative(Node node) throws IIOInvalidTreeException {
    switch (node.getNodeName()) {
      case "ImageDescriptor" ->
          area =
              new Descriptor(
                  Nodes.number(node, "imageLeftPosition", Syntax.MAX_SHORT),
                  Nodes.number(node, "imageTopPosition", Syntax.MAX_SHORT),
                  Nodes.number(node, "imageWidth", Syntax.MAX_SHORT),
                  Nodes.number(node, "imageHeight", Syntax.MAX_SHORT),
                  Nodes.flag(node, "interlaceFlag"),
                  area.table());
      case "LocalColorTable" -> area = area.withTable(Nodes.nativeTable(node));
      case "GraphicControlExtension" ->
          control =
              new Control(
                  Nodes.choice(node, "disposalMethod", DISPOSALS),
                  Nodes.flag(node, "userInputFlag"),
                  Nodes.number(node, "delayTime", Syntax.MAX_SHORT),
                  Nodes.flag(node, "transparentColorFlag"),
                  // The JDK takes two bytes here, and writes the lower.
                  Nodes.number(node, "transparentColorIndex", Syntax.MAX_SHORT) & 0xff);
      default -> ExtensionNodes.merge(node, extensions);
    }
  }

  @Override
  void mergeStandard(Node node) throws IIOInvalidTreeException {
    switch (node.getNodeName()) {
      case "Palette" -> area = area.withTable(Nodes.palette(node));
      case "NumProgressiveScans" ->
          area = area.withInterlace(Nodes.number(node, "value", Integer.MAX_VALUE) > 1);
      case "HorizontalPixelOffset" ->
          area = area.movedTo(Nodes.number(node, "value", Syntax.MAX_SHORT), area.top());
      case "VerticalPixelOffset" ->
          area = area.movedTo(area.left(), Nodes.number(node, "value", Syntax.MAX_SHORT));
      case "TextEntry" -> extensions.add(ExtensionNodes.comment(node));
      case "TransparentIndex" ->
          control = control.withTransparentIndex(Nodes.number(node, "value", 255));
      default -> {}
    }
  }

  @Override
  protected IIOMetadataNode getStandardChromaNode() {
    return chroma(control.transparent() ? 4 : 3, area.table()).node();
  }

  @Override
  protected IIOMetadataNode getStandardCompressionNode() {
    return new NodeBuilder(super.getStandardCompressionNode())
        .entry("NumProgressiveScans", area.interlaced() ? 4 : 1)
        .node();
  }

  @Override
  protected IIOMetadataNode getStandardDimensionNode() {
    return NodeBuilder.named("Dimension")
        .entry("ImageOrientation", "Normal")
        .entry("HorizontalPixelOffset", area.left())
        .entry("VerticalPixelOffset", area.top())
        .node();
  }

  @Override
  protected @Nullable IIOMetadataNode getStandardTextNode() {
    NodeBuilder text = NodeBuilder.named("Text");
    for (String comment : ExtensionNodes.comments(extensions)) {
      text.child("TextEntry")
          .set("value", comment)
          .set("encoding", "ISO-8859-1")
          .set("compression", "none");
    }
    return text.node().hasChildNodes() ? text.node() : null;
  }

  @Override
  protected @Nullable IIOMetadataNode getStandardTransparencyNode() {
    return control.transparent()
        ? NodeBuilder.named("Transparency").entry("TransparentIndex", control.index()).node()
        : null;
  }
}
