package io.giftiff.metadata;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.ExifGPSTagSet;
import javax.imageio.plugins.tiff.ExifInteroperabilityTagSet;
import javax.imageio.plugins.tiff.ExifParentTIFFTagSet;
import javax.imageio.plugins.tiff.ExifTIFFTagSet;
import javax.imageio.plugins.tiff.FaxTIFFTagSet;
import javax.imageio.plugins.tiff.GeoTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFTag;
import javax.imageio.plugins.tiff.TIFFTagSet;
import org.jspecify.annotations.Nullable;

/** The JDK's tag sets, which give tags their names and types, by the IFD they belong in. */
public final class TagSets {
  /** The value of {@code pointerTag} that stands for a page's own IFD. */
  public static final int PAGE = 0;

  private static final Map<Integer, String> OTHER_NAMES =
      Map.of(
          Tags.SUB_IFDS,
          "SubIFDs",
          Tags.XMP,
          "XMP",
          Tags.IPTC,
          "IPTC",
          Tags.PHOTOSHOP,
          "Photoshop",
          Tags.GDAL_METADATA,
          "GDALMetadata",
          Tags.GDAL_NO_DATA,
          "GDALNoData");

  /** The texts that Exif 2.3 and 2.31 added, which the JDK's set lacks. */
  private static final Map<Integer, String> NEWER_EXIF_NAMES =
      Map.of(
          36880, "OffsetTime",
          36881, "OffsetTimeOriginal",
          36882, "OffsetTimeDigitized",
          42032, "CameraOwnerName",
          42033, "BodySerialNumber",
          42035, "LensMake",
          42036, "LensModel",
          42037, "LensSerialNumber");

  private TagSets() {}

  /** The sets for the IFD that {@code pointerTag} points to. */
  public static List<TIFFTagSet> under(int pointerTag) {
    return switch (pointerTag) {
      case PAGE, Tags.SUB_IFDS ->
          List.of(
              BaselineTIFFTagSet.getInstance(),
              FaxTIFFTagSet.getInstance(),
              ExifParentTIFFTagSet.getInstance(),
              GeoTIFFTagSet.getInstance());
      case Tags.EXIF_IFD -> List.of(ExifTIFFTagSet.getInstance());
      case Tags.GPS_IFD -> List.of(ExifGPSTagSet.getInstance());
      case Tags.INTEROPERABILITY_IFD -> List.of(ExifInteroperabilityTagSet.getInstance());
      default -> List.of();
    };
  }

  /** The definition of {@code tag} in the first of {@code sets} that has it, or null. */
  public static @Nullable TIFFTag find(List<TIFFTagSet> sets, int tag) {
    for (TIFFTagSet set : sets) {
      TIFFTag found = set.getTag(tag);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** The tags that have a {@link #name} in the IFD that {@code pointerTag} points to. */
  public static List<Integer> named(int pointerTag) {
    List<Integer> tags = new ArrayList<>();
    under(pointerTag).forEach(set -> tags.addAll(set.getTagNumbers()));
    if (pointerTag == PAGE || pointerTag == Tags.SUB_IFDS) {
      tags.addAll(OTHER_NAMES.keySet());
    } else if (pointerTag == Tags.EXIF_IFD) {
      tags.addAll(NEWER_EXIF_NAMES.keySet());
    }
    return tags;
  }

  /** A tag's name, or "tag" and its number. */
  public static String name(int pointerTag, int tag) {
    TIFFTag known = find(under(pointerTag), tag);
    Map<Integer, String> others = pointerTag == Tags.EXIF_IFD ? NEWER_EXIF_NAMES : OTHER_NAMES;
    return known != null ? known.getName() : others.getOrDefault(tag, "tag " + tag);
  }
}
