/* Has libtiff write the schemes that its tools do not offer. It reads 75x50 pixels of 8-bit sRGB. */
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <tiffio.h>

enum { WIDTH = 75, HEIGHT = 50 };

/* Linear RGB to XYZ under the equal-energy white of LogLuv. */
static const double TO_XYZ[3][3] = {
    {0.497, 0.339, 0.164}, {0.256, 0.678, 0.066}, {0.023, 0.113, 0.864}};

static double linear(int level) {
  double value = level / 255.0;
  return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

int main(int argc, char **argv) {
  if (argc != 3) {
    fputs("usage: encode pixarlog|luv32|luv24|logl OUT.tif\n", stderr);
    return 2;
  }
  int pixar = !strcmp(argv[1], "pixarlog");
  int bands = strcmp(argv[1], "logl") ? 3 : 1;
  TIFF *out = TIFFOpen(argv[2], "w");
  TIFFSetField(out, TIFFTAG_IMAGEWIDTH, WIDTH);
  TIFFSetField(out, TIFFTAG_IMAGELENGTH, HEIGHT);
  TIFFSetField(out, TIFFTAG_ROWSPERSTRIP, 32);
  TIFFSetField(out, TIFFTAG_SAMPLESPERPIXEL, bands);
  TIFFSetField(out, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
  if (pixar) {
    TIFFSetField(out, TIFFTAG_BITSPERSAMPLE, 8);
    TIFFSetField(out, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_RGB);
    TIFFSetField(out, TIFFTAG_COMPRESSION, COMPRESSION_PIXARLOG);
  } else {
    TIFFSetField(out, TIFFTAG_PHOTOMETRIC, bands == 1 ? PHOTOMETRIC_LOGL : PHOTOMETRIC_LOGLUV);
    TIFFSetField(out, TIFFTAG_COMPRESSION,
                 strcmp(argv[1], "luv24") ? COMPRESSION_SGILOG : COMPRESSION_SGILOG24);
    TIFFSetField(out, TIFFTAG_SGILOGDATAFMT, SGILOGDATAFMT_FLOAT);
    TIFFSetField(out, TIFFTAG_SGILOGENCODE, SGILOGENCODE_NODITHER);
  }
  unsigned char rgb[WIDTH][3];
  for (int y = 0; fread(rgb, sizeof rgb, 1, stdin) == 1; y++) {
    float xyz[WIDTH * 3] = {0};
    for (int i = 0; i < WIDTH * bands; i++) {
      for (int channel = 0; channel < 3; channel++) {
        xyz[i] += TO_XYZ[i % bands][channel] * linear(rgb[i / bands][channel]);
      }
    }
    TIFFWriteScanline(out, pixar ? (void *)rgb : (void *)xyz, y, 0);
  }
  TIFFClose(out);
  return 0;
}
