// Additions to the native half of GDAL's Java bindings. ci/build-gdal-bindings has the generated
// code call them.
#include <dlfcn.h>
#include <jni.h>

#include <cstdint>
#include <string>

// GDAL's text is UTF-8, which has a character beyond U+FFFF as four bytes. JNI's "modified UTF-8"
// has it as two surrogates of three bytes each. Unconverted, a path with such a character is not
// found, and a name with one is garbled.

inline bool is_continuation(unsigned char byte) { return (byte & 0xC0) == 0x80; }

inline bool is_surrogate(const unsigned char *bytes, unsigned char kind) {
  return bytes[0] == 0xED && (bytes[1] & 0xF0) == kind && is_continuation(bytes[2]);
}

// Like GetStringUTFChars. The JVM returns a copy, and the conversion only shortens it.
inline const char *java_to_utf8(JNIEnv *java, jstring text, jboolean *is_copy) {
  const char *copy = java->GetStringUTFChars(text, is_copy);
  if (copy == nullptr) return nullptr;
  unsigned char *out = reinterpret_cast<unsigned char *>(const_cast<char *>(copy));
  for (const unsigned char *in = out; *in != 0;) {
    if (is_surrogate(in, 0xA0) && is_surrogate(in + 3, 0xB0)) {
      uint32_t code = 0x10000 + ((in[1] & 0x0F) << 16 | (in[2] & 0x3F) << 10 | (in[4] & 0x0F) << 6 | (in[5] & 0x3F));
      in += 6;
      *out++ = 0xF0 | code >> 18;
      for (int shift = 12; shift >= 0; shift -= 6) *out++ = 0x80 | (code >> shift & 0x3F);
    } else {
      *out++ = *in++;
    }
  }
  *out = 0;
  return copy;
}

// Like NewStringUTF.
inline jstring utf8_to_java(JNIEnv *java, const char *text) {
  if (text == nullptr) return nullptr;
  std::string modified;
  for (const unsigned char *in = reinterpret_cast<const unsigned char *>(text); *in != 0;) {
    if ((in[0] & 0xF8) == 0xF0 && is_continuation(in[1]) && is_continuation(in[2]) && is_continuation(in[3])) {
      uint32_t code = ((in[0] & 0x07) << 18 | (in[1] & 0x3F) << 12 | (in[2] & 0x3F) << 6 | (in[3] & 0x3F)) - 0x10000;
      in += 4;
      for (uint32_t surrogate : {0xD800 | (code >> 10 & 0x3FF), 0xDC00 | (code & 0x3FF)}) {
        modified += '\xED';
        modified += static_cast<char>(0x80 | (surrogate >> 6 & 0x3F));
        modified += static_cast<char>(0x80 | (surrogate & 0x3F));
      }
    } else {
      modified += static_cast<char>(*in++);
    }
  }
  return java->NewStringUTF(modified.c_str());
}

// HDF5 prints each failed lookup, of which a sound netCDF-4 file has many. The netCDF library turns
// that off, but a thread-safe HDF5 keeps the setting for each thread apart.
inline void silence_hdf5_on_this_thread() {
  thread_local bool done = false;
  if (done) return;
  done = true;
  auto is_thread_safe = reinterpret_cast<int (*)(unsigned *)>(dlsym(RTLD_DEFAULT, "H5is_library_threadsafe"));
  auto set_printer = reinterpret_cast<int (*)(int64_t, void *, void *)>(dlsym(RTLD_DEFAULT, "H5Eset_auto2"));
  unsigned thread_safe = 0;
  if (is_thread_safe && set_printer && is_thread_safe(&thread_safe) >= 0 && thread_safe) {
    set_printer(0, nullptr, nullptr);
  }
}
