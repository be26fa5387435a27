// SPDX-License-Identifier: GPL-2.0-only
// The program that makes the patch series's sources keeps the meaning of what stays, or refuses.
#include <gmock/gmock.h>

#include "unit/scratch_folder.hpp"

namespace vbyone::upstream {
namespace {

using testing::HasSubstr;

class Trim : public InScratchFolder {
 protected:
  // What becomes of a file, or else the complaint.
  std::string trimmed(const std::string& list, const std::string& text,
                      const std::string& name = "a.c") const {
    write("list", list);
    write("in/" + name, text);
    return run("trim list in include") == 0 ? read("in/" + name) : "refused: " + read("err");
  }

  std::string trimmed_body(const std::string& list, const std::string& body) const {
    const std::string head = "// a.c\nstatic int probe(void)\n{\n",
                      tail = "}\nmodule_init(probe);\n";
    std::string text = trimmed(list, head + body + tail);
    if (!text.starts_with(head)) return text;
    return text.substr(head.size(), text.size() - head.size() - tail.size());
  }
};

TEST_F(Trim, DeletesACallOrAStoreWithItsCommentAndItsCondition) {
  EXPECT_EQ(trimmed_body("name gone",
                         "\t/* Why. */\n\tif (a->b == 1)\n\t\tgone(a,\n\t\t     b);\n\n"
                         "\tif (c) {\n\t\ta->gone = 1;\n\t\tkept();\n\t}\n"),
            "\tif (c)\n\t\tkept();\n");
}

TEST_F(Trim, FoldsAZero) {
  EXPECT_EQ(trimmed_body("zero gone",
                         "\tret = gone(a) ?:\n\t      one() ?: gone(f(a)) ?: two();\n"
                         "\tif (a->gone && b) {\n\t\tnever();\n\t\treturn 1;\n\t}\n"
                         "\treturn (a || b->gone) && !gone();\n"),
            "\tret = one() ?: two();\n\treturn (a);\n");
}

TEST_F(Trim, RefusesAUseThatItCannotTakeOutWithNoChangeOfMeaning) {
  for (const char* body : {
           "\treturn gone();\n",
           "\tret = gone();\n",
           "\tret = kept() ?: gone() + 1;\n",
           "\tret = a || gone() && b;\n",
           "\tkept(gone);\n",
           "\tif (kept())\n\t\tgone();\n",
           "\tif (a++)\n\t\tgone();\n",
           "\tif (a)\n\t\tgone();\n\telse\n\t\tkept();\n",
           "\tif (gone() && a || b)\n\t\tkept();\n",
           "\tif (gone()) {\n\t\tnever();\n\t} else {\n\t\tkept();\n\t}\n",
       }) {
    EXPECT_THAT(trimmed_body("zero gone", body), HasSubstr("cannot take gone out of")) << body;
  }
  EXPECT_THAT(trimmed_body("name gone", "\treturn kept() ?: gone();\n"),
              HasSubstr("a.c:4: cannot take gone out of `return kept() ?: gone();`"));
}

TEST_F(Trim, DeletesWhatOnlyALeftOutFileUsed) {
  write("in/b.c", "// b.c\nvoid extra(void)\n{\n\tfor_extra();\n}\n");
  EXPECT_EQ(trimmed("file b.c",
                    "// a.c\n\n#define SIZE 1\nstatic LIST_HEAD(list);\n\n"
                    "/* Why. */\nvoid for_extra(void)\n{\n\tuse(SIZE);\n}\n\n"
                    "static int probe(void)\n{\n\textra();\n\treturn use(&list);\n}\n"
                    "module_init(probe);\n"),
            "// a.c\n\nstatic LIST_HEAD(list);\n\n"
            "static int probe(void)\n{\n\treturn use(&list);\n}\nmodule_init(probe);\n");
  EXPECT_FALSE(std::filesystem::exists(path("in/b.c")));
}

TEST_F(Trim, KeepsAFunctionThatIsNamedLikeAStructureThatGoes) {
  write("in/b.c", "// b.c\nstruct report {\n\tint a;\n};\n");
  const std::string text =
      "// a.c\nstatic void report(void)\n{\n\tlog();\n}\nmodule_init(report);\n";
  EXPECT_EQ(trimmed("file b.c", text), text);
}

TEST_F(Trim, ExportsOnlyWhatTheOtherModuleCalls) {
  write("in/b.c", "// b.c\nmodule_init(theirs);\n");
  const std::string text = "// a.c\nmodule_init(ours);\nEXPORT_SYMBOL_GPL(theirs);\n";
  EXPECT_EQ(trimmed("importer b.c", text + "EXPORT_SYMBOL_GPL(ours);\n"), text);
}

TEST_F(Trim, LeavesAWholeFileAsItIs) {
  const std::string text = "// a.c\nvoid unused(void)\n{\n\tgone();\n}\n";
  EXPECT_EQ(trimmed("whole a.c\nname gone", text), text);
}

TEST_F(Trim, IncludesWhatIsLeftInUse) {
  for (const std::string name : {"linux/had", "linux/new", "linux/other", "drm/new"}) {
    write("include/" + name + ".h", "void " + name.substr(0, 3) + '_' + name.back() + "(void);\n");
  }
  write("in/old.h", "#include <linux/new.h>\n#include <linux/other.h>\n#include <drm/new.h>\n");
  EXPECT_EQ(
      trimmed("file old.h\nname gone",
              "// a.c\n\n#include <linux/had.h>\n#include <linux/z.h>\n\n#include \"old.h\"\n\n"
              "gone(lin_d)\nkept(lin_w, drm_w);\n"),
      "// a.c\n\n#include <linux/new.h>\n#include <linux/z.h>\n\n#include <drm/new.h>\n\n"
      "kept(lin_w, drm_w);\n");
}

TEST_F(Trim, TakesAPropertyOutOfABindingAndItsExample) {
  write("in/x/extra.yaml", "");
  EXPECT_EQ(
      trimmed("property gone-* ^pin-\nfile x/extra.yaml",
              "# a\nallOf:\n  - $ref: extra.yaml#\n\nproperties:\n  gone-ms:\n    default: 1\n\n"
              "  kept: true\n\npatternProperties:\n  \"^pin-\":\n    type: object\n\n"
              "examples:\n  - |\n    node {\n        gone-ms = <1>;\n        kept;\n    };\n",
              "a.yaml"),
      "# a\nproperties:\n  kept: true\n\nexamples:\n  - |\n    node {\n        kept;\n    };\n");
}

TEST_F(Trim, RefusesWhatWouldShowTheSeam) {
  write("in/b.c", "// b.c\n");
  EXPECT_THAT(trimmed_body("file b.c", "\tkept(); /* as in b.c */\n"), HasSubstr("mentions b.c"));
  EXPECT_THAT(trimmed_body("word docs/", "\tkept(); /* docs/a */\n"), HasSubstr("mentions docs/"));
  EXPECT_THAT(trimmed_body("property a-ms", "\tread(\"a-ms\");\n"), HasSubstr("mentions a-ms"));
  EXPECT_THAT(trimmed_body("name gone", "\tgone();\n"), HasSubstr("an empty function"));
  EXPECT_THAT(trimmed_body("", "#ifdef A\n\tkept();\n#endif\n"), HasSubstr("an #if"));
}

TEST_F(Trim, RefusesAListThatNoLongerFits) {
  EXPECT_THAT(trimmed_body("name renamed", "\tkept();\n"), HasSubstr("the list has renamed"));
  EXPECT_THAT(trimmed_body("nmae kept", "\tkept();\n"), HasSubstr("there is no kind 'nmae'"));
}

}  // namespace
}  // namespace vbyone::upstream
