package io.giftiff.jdk;

import java.awt.Rectangle;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javax.imageio.ImageWriteParam;
import javax.imageio.metadata.IIOMetadataNode;

/** What programs ask of a GIF writer, through its param and its metadata. */
enum GifWish {
  NOTHING(write -> write),
  DEFAULT_METADATA(image(root -> {})),
  INTERLACED(write -> write.param(p -> p.setProgressiveMode(ImageWriteParam.MODE_DEFAULT))),
  NOT_INTERLACED(write -> write.param(p -> p.setProgressiveMode(ImageWriteParam.MODE_DISABLED))),
  INTERLACED_IN_METADATA(
      write ->
          image(root -> set(root, "ImageDescriptor", "interlaceFlag=TRUE"))
              .apply(write)
              .param(p -> p.setProgressiveMode(ImageWriteParam.MODE_COPY_FROM_METADATA))),
  REGION(write -> write.param(p -> p.setSourceRegion(new Rectangle(3, 5, 21, 100)))),
  REGION_OUTSIDE(write -> write.param(p -> p.setSourceRegion(new Rectangle(99, 99, 5, 5)))),
  SUBSAMPLING(write -> write.param(p -> p.setSourceSubsampling(2, 3, 1, 2))),
  FIRST_BAND(write -> write.param(p -> p.setSourceBands(new int[] {0}))),
  SECOND_BAND(write -> write.param(p -> p.setSourceBands(new int[] {1}))),
  AS_GRAY(write -> write.param(p -> p.setDestinationType(Types.GRAY.type))),
  TIMING(
      image(
          root ->
              set(
                  root,
                  "GraphicControlExtension",
                  "delayTime=300 disposalMethod=restoreToPrevious userInputFlag=TRUE"))),
  TRANSPARENT_INDEX(image(GifWish::makeOneClear)),
  TRANSPARENT_INDEX_WITHOUT_TABLE(
      image(
          root -> {
            makeOneClear(root);
            IIOMetadataNode table = find(root, "LocalColorTable");
            if (table != null) {
              root.removeChild(table);
            }
          })),
  EDITED_TABLE(
      image(
          root -> {
            if (find(root, "LocalColorTable") != null) {
              set(root, "ColorTableEntry", "red=1 green=2 blue=3");
            }
          })),
  EXTENSIONS(
      image(
          root -> {
            set(add(root, "CommentExtensions"), "CommentExtension", "value=caf\u00e9");
            set(
                    add(root, "ApplicationExtensions"),
                    "ApplicationExtension",
                    "applicationID=NETSCAPE authenticationCode=2.0")
                .setUserObject(new byte[] {1, 5, 0});
            set(
                root,
                "PlainTextExtension",
                "textGridLeft=1 textGridTop=2 textGridWidth=8 textGridHeight=8 characterCellWidth=4"
                    + " characterCellHeight=4 textForegroundColor=0 textBackgroundColor=1 text=hi");
          })),
  PLACED_ON_A_SCREEN(
      write ->
          screen(90)
              .apply(write)
              .metadata(
                  edit(
                      root ->
                          set(root, "ImageDescriptor", "imageLeftPosition=7 imageTopPosition=9")))),
  SMALL_SCREEN(screen(10)),
  VERSION_87A(
      write ->
          write.stream(
              edit(
                  root -> {
                    set(root, "Version", "value=87a");
                    setScreen(root, 90);
                  })));

  private final UnaryOperator<Write> change;

  GifWish(UnaryOperator<Write> change) {
    this.change = change;
  }

  Write of(Write write) {
    return change.apply(write);
  }

  /** Edits the native tree of the default metadata. */
  static Write.Metadata edit(Consumer<IIOMetadataNode> change) {
    return (writer, defaults) -> {
      String format = defaults.getNativeMetadataFormatName();
      IIOMetadataNode root = (IIOMetadataNode) defaults.getAsTree(format);
      change.accept(root);
      defaults.setFromTree(format, root);
      return defaults;
    };
  }

  /** Sets attributes, given as "name=value name=value", on the first such node or a new one. */
  static IIOMetadataNode set(IIOMetadataNode root, String name, String attributes) {
    IIOMetadataNode node = find(root, name) != null ? find(root, name) : add(root, name);
    for (String attribute : attributes.split(" ")) {
      node.setAttribute(attribute.split("=")[0], attribute.split("=")[1]);
    }
    return node;
  }

  static IIOMetadataNode find(IIOMetadataNode root, String name) {
    return root.getElementsByTagName(name).getLength() == 0
        ? null
        : (IIOMetadataNode) root.getElementsByTagName(name).item(0);
  }

  private static IIOMetadataNode add(IIOMetadataNode parent, String name) {
    return (IIOMetadataNode) parent.appendChild(new IIOMetadataNode(name));
  }

  private static UnaryOperator<Write> image(Consumer<IIOMetadataNode> change) {
    return write -> write.metadata(edit(change));
  }

  private static UnaryOperator<Write> screen(int side) {
    return write -> write.stream(edit(root -> setScreen(root, side)));
  }

  private static void setScreen(IIOMetadataNode root, int side) {
    set(
        root,
        "LogicalScreenDescriptor",
        "logicalScreenWidth=%d logicalScreenHeight=%d colorResolution=5 pixelAspectRatio=60"
            .formatted(side, side));
  }

  private static void makeOneClear(IIOMetadataNode root) {
    set(root, "GraphicControlExtension", "transparentColorFlag=TRUE transparentColorIndex=1");
  }
}
