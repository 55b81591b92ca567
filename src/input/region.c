#include "input/region.h"

#include "base/memory.h"

static const struct {
    const char *encoding;
    const char *zones[12];
} regions[] = {
    {"CP932", {"/Tokyo"}},
    {"CP949", {"/Seoul"}},
    {"GB18030", {"/Shanghai", "/Urumqi"}},
    {"BIG5", {"/Taipei", "/Hong_Kong", "/Macau"}},
    {"CP874", {"/Bangkok"}},
    {"CP1250",
     {"/Warsaw", "/Prague", "/Bratislava", "/Budapest", "/Ljubljana", "/Zagreb", "/Bucharest",
      "/Sarajevo", "/Belgrade", "/Tirane"}},
    {"CP1251",
     {"/Moscow", "/Kiev", "/Kyiv", "/Minsk", "/Sofia", "/Skopje", "/Almaty", "/Yekaterinburg",
      "/Novosibirsk", "/Samara"}},
    {"CP1253", {"/Athens", "/Nicosia"}},
    {"CP1254", {"/Istanbul", "/Baku"}},
    {"CP1255", {"/Jerusalem", "/Tel_Aviv"}},
    {"CP1256", {"/Riyadh", "/Dubai", "/Cairo", "/Amman", "/Beirut", "/Qatar", "/Tehran"}},
    {"CP1257", {"/Riga", "/Vilnius", "/Tallinn"}},
    {"CP1258", {"/Ho_Chi_Minh", "/Saigon"}},
};

const char *dt_region_encoding(dt_str agency_text)
{
    for (size_t i = 0; agency_text.length > 0 && i < DT_COUNT(regions); i++)
        for (const char *const *zone = regions[i].zones; *zone; zone++)
            if (memmem(agency_text.data, agency_text.length, *zone, strlen(*zone)))
                return regions[i].encoding;
    return NULL;
}
