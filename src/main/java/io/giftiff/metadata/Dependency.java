package io.giftiff.metadata;

import java.util.Set;

/**
 * What each known tag depends on. A tag that is listed here is dropped when that property changes.
 * {@link TagTable} names the tags that are recomputed, and a {@link Sieve} filters the rest.
 */
public enum Dependency {
  /** How the pixels were stored. The writer sets these tags itself. */
  STORAGE(
      Set.of(
          0, // No tag has this number, but some writers pad an IFD with it.
          Tags.WIDTH,
          Tags.HEIGHT,
          Tags.BITS_PER_SAMPLE,
          Tags.COMPRESSION,
          Tags.PHOTOMETRIC,
          Tags.FILL_ORDER,
          Tags.STRIP_OFFSETS,
          Tags.SAMPLES_PER_PIXEL,
          Tags.ROWS_PER_STRIP,
          Tags.STRIP_BYTE_COUNTS,
          Tags.PLANAR_CONFIGURATION,
          Tags.FREE_OFFSETS,
          Tags.FREE_BYTE_COUNTS,
          Tags.T4_OPTIONS,
          Tags.T6_OPTIONS,
          Tags.PREDICTOR,
          Tags.COLOR_MAP,
          Tags.TILE_WIDTH,
          Tags.TILE_HEIGHT,
          Tags.TILE_OFFSETS,
          Tags.TILE_BYTE_COUNTS,
          Tags.SUB_IFDS,
          Tags.EXTRA_SAMPLES,
          Tags.SAMPLE_FORMAT,
          Tags.JPEG_TABLES,
          Tags.CODING_METHODS,
          Tags.JPEG_PROCESS,
          Tags.JPEG_INTERCHANGE,
          Tags.JPEG_INTERCHANGE_LENGTH,
          Tags.JPEG_RESTART_INTERVAL,
          Tags.JPEG_LOSSLESS_PREDICTORS,
          Tags.JPEG_POINT_TRANSFORMS,
          Tags.JPEG_Q_TABLES,
          Tags.JPEG_DC_TABLES,
          Tags.JPEG_AC_TABLES,
          Tags.YCBCR_COEFFICIENTS,
          Tags.YCBCR_SUBSAMPLING,
          Tags.YCBCR_POSITIONING,
          Tags.REFERENCE_BLACK_WHITE,
          Tags.STRIP_ROW_COUNTS,
          Tags.MATTEING,
          Tags.DATA_TYPE,
          Tags.IMAGE_DEPTH,
          Tags.TILE_DEPTH,
          Tags.LERC_PARAMETERS),
      Set.of()),

  /** Offsets into the file that the page came from, inside structures that we cannot move. */
  FILE_OFFSETS(
      Set.of(),
      Set.of(
          Tags.KODAK_IFD,
          Tags.OLYMPUS_SIS,
          Tags.METAMORPH_UIC1,
          Tags.METAMORPH_UIC2,
          Tags.METAMORPH_UIC3,
          Tags.METAMORPH_UIC4,
          Tags.LEAF_DATA,
          Tags.ZEISS_LSM_INFO,
          Tags.TVIPS,
          Tags.NDPI_OFFSET_HIGH_BYTES,
          Tags.NDPI_COUNT_HIGH_BYTES,
          Tags.NDPI_FORMAT,
          Tags.NDPI_MCU_STARTS,
          Tags.NDPI_MCU_STARTS_HIGH_BYTES,
          Tags.EXTRA_CAMERA_PROFILES)),

  /** Positions on the page, which survive scaling but not a crop or a rotation. */
  FRAME(Set.of(Tags.X_POSITION, Tags.Y_POSITION), Set.of()),

  /** The physical size of a pixel, which microscopes record in proprietary blocks of settings. */
  SCALE(Set.of(), Set.of(Tags.ZEISS_SEM, Tags.FEI_SFEG, Tags.FEI_HELIOS, Tags.FEI_TITAN)),

  /** The size and position of each pixel. */
  GRID(
      Set.of(
          Tags.THRESHOLDING,
          Tags.CELL_WIDTH,
          Tags.CELL_LENGTH,
          Tags.BAD_FAX_LINES,
          Tags.CLEAN_FAX_DATA,
          Tags.CONSECUTIVE_BAD_FAX_LINES),
      Set.of(Tags.CFA_REPEAT_PATTERN_DIM, Tags.CFA_PATTERN)),

  /** The scale of the samples. */
  VALUES(
      Set.of(
          Tags.MIN_SAMPLE_VALUE,
          Tags.MAX_SAMPLE_VALUE,
          Tags.S_MIN_SAMPLE_VALUE,
          Tags.S_MAX_SAMPLE_VALUE,
          Tags.GRAY_RESPONSE_UNIT,
          Tags.GRAY_RESPONSE_CURVE,
          Tags.HALFTONE_HINTS,
          Tags.DOT_RANGE,
          Tags.STO_NITS,
          Tags.GDAL_NO_DATA),
      Set.of()),

  /** The number, depth and colour space of the samples. */
  MEANING(
      Set.of(
          Tags.TRANSFER_FUNCTION,
          Tags.TRANSFER_RANGE,
          Tags.WHITE_POINT,
          Tags.PRIMARY_CHROMATICITIES,
          Tags.INK_SET,
          Tags.INK_NAMES,
          Tags.NUMBER_OF_INKS,
          Tags.INDEXED,
          Tags.ICC_PROFILE),
      Set.of());

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable
  private final Set<Integer> incidental;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable
  private final Set<Integer> missed;

  /**
   * Lists the tags that have this dependency.
   *
   * @param incidental those that are dropped silently
   * @param missed those that are dropped with a warning
   */
  Dependency(Set<Integer> incidental, Set<Integer> missed) {
    this.incidental = incidental;
    this.missed = missed;
  }

  /** Whether {@code tag} has this dependency. */
  public boolean binds(int tag) {
    return incidental.contains(tag) || missed.contains(tag);
  }

  boolean isMissed(int tag) {
    return missed.contains(tag);
  }

  boolean survives(Change change) {
    return switch (this) {
      case STORAGE, FILE_OFFSETS -> false;
      case FRAME -> change.keepsFrame();
      case SCALE -> change.keepsScale();
      case GRID -> change.keepsGrid();
      case VALUES -> change.keepsValues();
      case MEANING -> change.samples() != Change.Effect.NEW_MEANING;
    };
  }
}
