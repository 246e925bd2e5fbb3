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
    "Methane": ("methane", "метан"),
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
