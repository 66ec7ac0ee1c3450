package io.giftiff.convert;

import com.fasterxml.jackson.jr.ob.JSON;
import io.giftiff.tiff.Documents;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What GDAL and ExifTool find in a file.
 *
 * @param layout the sample type, each band's meaning and the no-data value
 * @param place GDAL's six numbers for the place on the map; empty if there is none
 * @param stored each pixel's samples, but for alpha
 * @param shown each pixel's red, green and blue from 0 to 255, if its bands are such or are indexes
 * @param opacity of each pixel, from 0 to 1
 */
record Seen(
    int width,
    int height,
    String layout,
    double[] place,
    double[][] stored,
    double[][] shown,
    double[] opacity,
    boolean profiled) {
  private static final String DESCRIBE =
      """
      import json, subprocess
      gdal.SetConfigOption('GDAL_PAM_ENABLED', 'NO')
      tags = json.loads(subprocess.check_output(['exiftool', '-q', '-j', '-ColorSpaceData', '.']))
      found = {}
      for file in tags:
          name = os.path.basename(file['SourceFile'])
          image = gdal.Open('GTIFF_RAW:' + name if name.endswith('.tif') else name)
          bands = [image.GetRasterBand(i + 1) for i in range(image.RasterCount)]
          read = lambda band: np.nan_to_num(band.ReadAsArray().astype(float).ravel(), nan=-1)
          alphas = [read(band) for band in bands if band.GetColorInterpretation() == gdal.GCI_AlphaBand]
          stored = np.array([read(band) for band in bands if band.GetColorInterpretation() != gdal.GCI_AlphaBand]).T
          most = {gdal.GDT_UInt16: 65535, gdal.GDT_Int16: 32767}.get(bands[0].DataType, 255)
          opacity = alphas[0] / most if alphas else read(bands[0].GetMaskBand()) / 255
          shown = stored[:, [0, 1, 2] if stored.shape[1] == 3 else [0, 0, 0]] * 255 / most
          table = bands[0].GetColorTable()
          if table:
              colors = np.array([table.GetColorEntry(int(index)) for index in stored[:, 0]])
              shown, opacity = colors[:, :3], opacity * colors[:, 3] / 255
          found[name] = dict(
              width=image.RasterXSize, height=image.RasterYSize, profiled='ColorSpaceData' in file,
              layout=str([bands[0].DataType, [band.GetColorInterpretation() for band in bands], bands[0].GetNoDataValue()]),
              place=image.GetGeoTransform(can_return_null=True) or [],
              stored=stored.tolist(), shown=shown.tolist(), opacity=opacity.tolist())
      print(json.dumps(found))
      """;

  /** Every image in a folder, by its name. */
  static Map<String, Seen> in(Path folder) throws IOException, InterruptedException {
    Map<String, Seen> all = new TreeMap<>();
    JSON.std
        .mapFrom(Documents.python(folder, DESCRIBE))
        .forEach((name, found) -> all.put(name, of((Map<?, ?>) found)));
    return all;
  }

  private static Seen of(Map<?, ?> found) {
    return new Seen(
        (Integer) found.get("width"),
        (Integer) found.get("height"),
        (String) found.get("layout"),
        numbers(found.get("place")),
        rows(found.get("stored")),
        rows(found.get("shown")),
        numbers(found.get("opacity")),
        (Boolean) found.get("profiled"));
  }

  private static double[][] rows(Object list) {
    return ((List<?>) list).stream().map(Seen::numbers).toArray(double[][]::new);
  }

  private static double[] numbers(Object list) {
    return ((List<?>) list)
        .stream().mapToDouble(number -> ((Number) number).doubleValue()).toArray();
  }

  /** Where a point of the picture lies on the map. */
  double[] onMap(Point2D point) {
    return new double[] {
      place[0] + point.getX() * place[1] + point.getY() * place[2],
      place[3] + point.getX() * place[4] + point.getY() * place[5]
    };
  }
}
