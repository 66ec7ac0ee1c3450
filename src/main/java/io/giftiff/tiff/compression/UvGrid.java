package io.giftiff.tiff.compression;

import java.util.Arrays;
import java.util.StringTokenizer;

/**
 * The colours of 24-bit LogLuv. The visible part of the CIE (u', v') plane is cut into rows of
 * squares, which are numbered from the bottom left. The figures are Greg Ward's, and are part of
 * the format.
 */
final class UvGrid {
  private static final double SIDE = 0.0035;
  private static final double LOWEST_V = 0.01694;

  /** For each row: the u' at which it begins, in millionths, and its number of squares. */
  private static final String ROWS =
      """
      247663:4 243779:6 241684:7 237874:9 235906:10 232153:12 228352:14 226259:15 222371:17
      220410:18 214710:21 212714:22 210721:23 204976:26 202986:27 199245:29 195525:31 193560:32
      189878:34 186216:36 186216:36 182592:38 179003:40 175466:42 172001:44 172001:44 168612:46
      168612:46 163575:49 158642:52 158642:52 158642:52 153815:55 153815:55 149097:58 149097:58
      142746:62 142746:62 142746:62 138270:65 138270:65 138270:65 132166:69 132166:69 126204:73
      126204:73 126204:73 120381:77 120381:77 120381:77 120381:77 112962:82 112962:82 112962:82
      107450:86 107450:86 107450:86 107450:86 100343:91 100343:91 100343:91 95126:95 95126:95
      95126:95 95126:95 88276:100 88276:100 88276:100 88276:100 81523:105 81523:105 81523:105
      81523:105 74861:110 74861:110 74861:110 74861:110 68290:115 68290:115 68290:115 68290:115
      63573:119 63573:119 63573:119 63573:119 57219:124 57219:124 57219:124 57219:124 50985:129
      50985:129 50985:129 50985:129 50985:129 44859:134 44859:134 44859:134 44859:134 40571:138
      40571:138 40571:138 40571:138 36339:142 36339:142 36339:142 36339:142 32139:146 32139:146
      32139:146 32139:146 27947:150 27947:150 27947:150 23739:154 23739:154 23739:154 23739:154
      19504:158 19504:158 19504:158 16976:161 16976:161 16976:161 16976:161 12639:165 12639:165
      12639:165 9991:168 9991:168 9991:168 9016:170 9016:170 9016:170 6217:173 6217:173 5097:175
      5097:175 5097:175 3909:177 3909:177 2340:177 2389:170 1068:164 1653:157 717:150 1614:143
      270:136 484:129 1103:123 1242:115 1188:109 1011:103 709:97 301:89 2416:82 3251:76 3246:69
      4141:62 5963:55 8839:47 10490:40 16994:31 23659:21
      """;

  private static final double[] U = new double[1 << 14];
  private static final double[] V = new double[1 << 14];

  static {
    // An index past the last square decodes as white.
    Arrays.fill(U, 4.0 / 19);
    Arrays.fill(V, 9.0 / 19);
    StringTokenizer numbers = new StringTokenizer(ROWS, " :\n");
    for (int row = 0, square = 0; numbers.hasMoreTokens(); row++) {
      double left = Integer.parseInt(numbers.nextToken()) / 1e6;
      int squares = Integer.parseInt(numbers.nextToken());
      for (int column = 0; column < squares; column++, square++) {
        U[square] = left + (column + 0.5) * SIDE;
        V[square] = LOWEST_V + (row + 0.5) * SIDE;
      }
    }
  }

  private UvGrid() {}

  /** The u' at the middle of a square. */
  static double u(int square) {
    return U[square];
  }

  /** The v' at the middle of a square. */
  static double v(int square) {
    return V[square];
  }
}
