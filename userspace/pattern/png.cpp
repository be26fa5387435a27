// SPDX-License-Identifier: GPL-2.0-only
#include "pattern/png.hpp"

#include <png.h>

#include <csetjmp>
#include <vector>

#include "support/error.hpp"

namespace vbyone::pattern {
namespace {

int sample_bytes(const Image& image) { return image.depth() == Depth::k10Bit ? 2 : 1; }

void convert_line(const Image& image, int y, png_byte* out) {
  for (int x = 0; x < image.width(); ++x) {
    const Colour colour = image.at(x, y);
    for (const int level : {colour.red, colour.green, colour.blue}) {
      *out++ = static_cast<png_byte>(level >> 2);
      if (sample_bytes(image) == 2) *out++ = static_cast<png_byte>(level << 6 | level >> 4);
    }
  }
}

void append(png_structp png, png_bytep bytes, std::size_t count) {
  static_cast<std::string*>(png_get_io_ptr(png))->append(reinterpret_cast<char*>(bytes), count);
}

// libpng leaves this function by longjmp, so nothing in it may have a destructor.
bool encode(png_structp png, png_infop info, const Image& image, std::string& file,
            png_byte* line) {
  if (setjmp(png_jmpbuf(png))) return false;
  png_set_write_fn(png, &file, append, [](png_structp) {});
  png_set_IHDR(png, info, image.width(), image.height(), 8 * sample_bytes(image),
               PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
               PNG_FILTER_TYPE_DEFAULT);
  png_color_8 significant{};
  significant.red = significant.green = significant.blue = bits(image.depth());
  png_set_sBIT(png, info, &significant);
  // Lines repeat, so trying the other filters only costs time.
  png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
  png_write_info(png, info);
  for (int y = 0; y < image.height(); ++y) {
    convert_line(image, y, line);
    png_write_row(png, line);
  }
  png_write_end(png, nullptr);
  return true;
}

}  // namespace

std::string encode_png(const Image& image) {
  std::vector<png_byte> line(static_cast<std::size_t>(image.width()) * 3 * sample_bytes(image));
  std::string file;
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
  png_infop info = png_create_info_struct(png);
  const bool is_encoded = info != nullptr && encode(png, info, image, file, line.data());
  png_destroy_write_struct(&png, &info);
  if (!is_encoded) throw Error("libpng cannot encode the picture");
  return file;
}

}  // namespace vbyone::pattern
