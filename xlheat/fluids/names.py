"""The English and Russian names of fluids. Each entry gives the English name, the Russian one, then other spellings."""

PURE = {
    "Water": ("water", "вода", "h2o", "cooling water", "оборотная вода"),
    "Air": ("air", "воздух"),
    "Nitrogen": ("nitrogen", "азот"),
    "Oxygen": ("oxygen", "кислород"),
    "Hydrogen": ("hydrogen", "водород"),
    "Helium": ("helium", "гелий"),
    "Argon": ("argon", "аргон"),
    "CarbonDioxide": ("carbon dioxide", "диоксид углерода", "углекислый газ", "углекислота", "двуокись углерода"),
    "CarbonMonoxide": ("carbon monoxide", "оксид углерода", "угарный газ"),
    "Ammonia": ("ammonia", "аммиак"),
    "Chlorine": ("chlorine", "хлор"),
    "HydrogenChloride": ("hydrogen chloride", "хлороводород", "хлористый водород"),
    "HydrogenSulfide": ("hydrogen sulfide", "сероводород", "hydrogen sulphide"),
    "SulfurDioxide": ("sulfur dioxide", "диоксид серы", "sulphur dioxide", "сернистый ангидрид"),
    "Methane": ("methane", "метан", "ch4"),
    "Ethane": ("ethane", "этан"),
    "Ethylene": ("ethylene", "этилен"),
    "n-Propane": ("propane", "пропан"),
    "Propylene": ("propylene", "пропилен"),
    "n-Butane": ("butane", "бутан", "н-бутан"),
    "IsoButane": ("isobutane", "изобутан", "i-butane"),
    "n-Pentane": ("pentane", "пентан", "н-пентан"),
    "Isopentane": ("isopentane", "изопентан", "i-pentane"),
    "n-Hexane": ("hexane", "гексан", "н-гексан"),
    "n-Heptane": ("heptane", "гептан", "н-гептан"),
    "n-Octane": ("octane", "октан", "н-октан"),
    "n-Nonane": ("nonane", "нонан"),
    "n-Decane": ("decane", "декан"),
    "n-Dodecane": ("dodecane", "додекан"),
    "CycloHexane": ("cyclohexane", "циклогексан"),
    "Benzene": ("benzene", "бензол"),
    "Toluene": ("toluene", "толуол"),
    "EthylBenzene": ("ethylbenzene", "этилбензол"),
    "o-Xylene": ("o-xylene", "о-ксилол"),
    "m-Xylene": ("m-xylene", "м-ксилол"),
    "p-Xylene": ("p-xylene", "п-ксилол"),
    "Methanol": ("methanol", "метанол", "метиловый спирт"),
    "Ethanol": ("ethanol", "этанол", "этиловый спирт"),
    "Acetone": ("acetone", "ацетон"),
    "VinylChloride": ("vinyl chloride", "винилхлорид", "винил хлористый", "хлористый винил", "vcm"),
    "Dichloroethane": ("dichloroethane", "дихлорэтан", "1,2-dichloroethane", "1,2-дихлорэтан", "edc", "дхэ"),
}
"""By CoolProp's name. CoolProp's other fluids are known by its own names and aliases."""

CHEMICALS = {
    "71-23-8": ("propanol", "пропанол", "1-propanol", "n-propanol", "пропиловый спирт"),
    "67-63-0": ("isopropanol", "изопропанол", "2-propanol", "изопропиловый спирт"),
    "71-36-3": ("butanol", "бутанол", "1-butanol", "n-butanol", "бутиловый спирт"),
    "75-15-0": ("carbon disulfide", "сероуглерод", "carbon disulphide", "cs2"),
    "56-23-5": ("carbon tetrachloride", "четырёххлористый углерод", "тетрахлорметан", "ccl4"),
    "67-66-3": ("chloroform", "хлороформ", "trichloromethane"),
    "75-09-2": ("dichloromethane", "дихлорметан", "methylene chloride", "хлористый метилен"),
    "108-90-7": ("chlorobenzene", "хлорбензол"),
    "64-19-7": ("acetic acid", "уксусная кислота"),
    "141-78-6": ("ethyl acetate", "этилацетат"),
    "78-93-3": ("butanone", "метилэтилкетон", "methyl ethyl ketone", "mek"),
    "100-42-5": ("styrene", "стирол"),
    "108-95-2": ("phenol", "фенол"),
    "62-53-3": ("aniline", "анилин"),
}
"""From thermo, by CAS number. Its own search by name is not used: it would take a trade name for some chemical."""

CUSTOM = ("custom", "своя", "свой", "своя среда", "пользовательская", "другая")
"""In a datasheet: a fluid whose properties the user enters."""

TABLE = ("table", "таблица")
"""In a datasheet: a fluid whose properties the user gives in a table."""

STEAM = ("steam", "водяной пар", "пар")

SOLUTIONS = {
    "MEG": ("ethylene glycol", "этиленгликоль", "eg", "мэг", "monoethylene glycol"),
    "MPG": ("propylene glycol", "пропиленгликоль", "pg"),
    "MCA": ("calcium chloride", "хлорид кальция", "cacl2", "хлористый кальций"),
    "MNA": ("sodium chloride", "хлорид натрия", "nacl", "хлористый натрий"),
    "MMG": ("magnesium chloride", "хлорид магния", "mgcl2"),
    "MKC": ("potassium carbonate", "карбонат калия", "k2co3", "поташ"),
    "MGL": ("glycerol", "глицерин", "glycerin"),
    "MMA": ("methanol", "метанол"),
    "MEA": ("ethanol", "этанол"),
    "MITSW": ("sea water", "морская вода"),
}
"""Solutions in water, by mass. "MEA" alone is not accepted: in a plant it means monoethanolamine."""

FILLERS = ("brine", "solution", "in water", "aqueous", "водный", "раствор", "рассол")
"""Words that may stand beside the name of a solution."""

SEA_WATER_SALINITY = 0.035

OILS = {
    "T66": ("Therminol 66", "Therminol 66"),
    "TVP1": ("Therminol VP-1", "Therminol VP-1"),
    "DowQ": ("Dowtherm Q", "Dowtherm Q"),
    "DowJ": ("Dowtherm J", "Dowtherm J"),
    "S800": ("Syltherm 800", "Syltherm 800"),
}

GAS_WORDS = ("vapour", "vapor", "gas", "пар", "пары", "газ", "газообразный", "газообразная")
LIQUID_WORDS = ("liquid", "жидкость", "жидкий", "жидкая", "сжиженный")
