package io.giftiff.cli.ffmpeg;

import io.giftiff.format.video.Matrix;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The ffmpeg {@code filters} after which a video's planes are sRGB under {@code matrix}.
 *
 * @param slow whether they take much longer than decoding does
 */
record ColorFilters(List<String> filters, Matrix matrix, boolean slow) {
  private static final Set<String> HDR_TRANSFERS = Set.of("smpte2084", "arib-std-b67");
  private static final Set<String> WIDE_PRIMARIES = Set.of("bt2020", "smpte431", "smpte432");

  /** The usual matrices. A video that states none has most often been made by ffmpeg, in BT.601. */
  private static final Map<String, Matrix> MATRICES =
      Map.of(
          Probe.UNKNOWN,
          Matrix.BT601,
          "bt470bg",
          Matrix.BT601,
          "smpte170m",
          Matrix.BT601,
          "bt709",
          Matrix.BT709);

  /** Makes HDR's reference white of 203 nits nearly white, and fits the highlights above it. */
  private static final String TONE_MAP =
      "zscale=t=linear:npl=203,format=%sf32le,zscale=p=bt709,tonemap=mobius:param=0.6:desat=0,zscale=t=bt709";

  static ColorFilters of(Probe video) {
    boolean hdr = HDR_TRANSFERS.contains(video.property("color_trc"));
    boolean alpha = video.hasAlpha();
    if (hdr || WIDE_PRIMARIES.contains(video.property("color_primaries"))) {
      // Colours of a wide gamut keep the curve that they are shown with, which is sRGB's.
      String planes = alpha ? "gbrap" : "gbrp";
      String toSrgb = (hdr ? TONE_MAP.formatted(planes) : "zscale=p=bt709") + ",format=" + planes;
      return new ColorFilters(
          List.of(labels(video, hdr), toSrgb, asPlanes(alpha)), Matrix.GBR, /* slow= */ true);
    }
    // The usual frames are passed on as they are decoded, in half the bytes of RGB.
    Matrix matrix = MATRICES.get(video.property("color_space"));
    return matrix != null
            && !alpha
            && video.property("fmt").matches("yuvj?4(20|22|44)p|" + Probe.UNKNOWN)
        ? new ColorFilters(List.of(), matrix, /* slow= */ false)
        : new ColorFilters(List.of(asPlanes(alpha)), Matrix.GBR, /* slow= */ false);
  }

  /**
   * Labels the frames in full, since zscale refuses to guess what {@code video} leaves unstated.
   */
  private static String labels(Probe video, boolean hdr) {
    return "setparams=color_primaries=%s:color_trc=%s:colorspace=%s"
        .formatted(
            video.property("color_primaries").replace(Probe.UNKNOWN, "bt2020"),
            hdr ? video.property("color_trc") : "iec61966-2-1",
            video.property("color_space").replace(Probe.UNKNOWN, hdr ? "bt2020nc" : "bt709"));
  }

  /** Puts green, blue and red in the planes of YUV4MPEG2, and then any {@code alpha}. */
  private static String asPlanes(boolean alpha) {
    return "scale=flags=bicubic+accurate_rnd+full_chroma_int,"
        + (alpha
            ? "format=gbrap,mergeplanes=0x00010203:yuva444p"
            : "format=gbrp,mergeplanes=0x000102:yuv444p");
  }
}
