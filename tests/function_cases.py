"""Seeded calls of every trusted worksheet function, for LibreOffice to calculate beside us.

The arguments stay where LibreOffice and Excel are meant to agree. test_excel_rules.py has what they do differently.
"""

import random
import re

_R = random.Random(7)
WORDS = ["Steam", "вода", "Cold oil", "ПАР", "brine", "Gas", "масло", "air"]
COLUMNS = {
    "A": [round(_R.uniform(1, 20), 2) for _ in range(8)],
    "B": [round(_R.uniform(5, 90), 1) for _ in range(8)],
    "C": [1, 2.5, 4, 4.5, 7, 10, 15, 19],
    "D": [3, None, "text", -2.5, 8, None, 3, 12.25],
    "E": [4, 1, "#N/A", 9, None, 2, 7, 5],
    "F": WORDS,
    "G": ["head", 1, 3, None, 6, 12, None, None],
    "H": [2, 3, 2, 5, 3, 2, 7, 1],
    "I": [-900, 120, 260, 310, 180, 240, 90, 150],
    "J": [43831, 43900, 44050, 44200, 44420, 44700, 44950, 45300],
    "K": ["name", "a", "b", "a", "c", "b", "a", "d"],
    "L": ["flow", 4, 9, 2.5, 7, 1, 11, 6],
    "M": ["name", "a", None, "name", "c"],
    "N": [0.1, 0.2, 0.05, 0.15, 0.1, 0.1, 0.25, 0.05],
}
CELLS = {f"{c}{r}": v for c, values in COLUMNS.items() for r, v in enumerate(values, 1) if v is not None}


def _real(low, high):
    return lambda r: f"{r.uniform(low, high):.{r.choice((1, 2, 3))}f}"


def _whole(low, high):
    return lambda r: str(r.randint(low, high))


def _one_of(text, by=" "):
    return lambda r: r.choice(text.split(by))


def _unit_pair(r):
    group = r.choice(
        [
            "Pa kPa MPa atm psi mmHg Torr",
            "J kJ BTU cal kcal Wh kWh c",
            "l gal m3 ft3 in3 barrel uk_gal qt",
            "C F K Rank",
            "m mm in ft yd mi km",
            "g kg lbm ozm ton",
            "W kW HP PS",
            "sec mn hr day yr",
            "m2 ft2 in2 ha",
            "m/s mph m/h",
            "N lbf dyn",
        ]
    )
    return ",".join(f'"{unit}"' for unit in r.choices(group.split(), k=2))


KINDS = {
    "x": _real(-20, 20),
    "p": _real(0.3, 12),
    "u": lambda r: f"{r.uniform(0.03, 0.97):.3f}",
    "rate": lambda r: f"{r.uniform(0.01, 0.15):.3f}",
    "half": _one_of("2.5 -2.5 1.005 0.285 2.675 1234.5 -0.15 4.2 7.1 0.1*3 4.35*100 1.1*1.1 8.345"),
    "pos": _one_of("4.2 7.1 0.3 2.4 0.7 1.2 6.3 12.35 0.1*3"),
    "step": _one_of("0.6 0.1 0.3 0.05 2 0.7"),
    "d": _whole(-2, 3),
    "i": _whole(1, 3),
    "n": _whole(4, 12),
    "k": _whole(0, 4),
    "big": _whole(20, 500),
    "b": _one_of("TRUE FALSE"),
    "z": _whole(0, 1),
    "s": _one_of("-1 0 1"),
    "any": _one_of('A1 D2 D3 E3 "" "a" 1/0 0 F2 2>1'),
    "plain": _one_of('A1 D2 D3 "" "TEXT" 0 F2 "ВОДА" 0.1+0.2 0.3 D4'),
    "test": _one_of("A1>5 A2>5 D1 0 D4<0 B1<0"),
    "t": _one_of('F1|F2|F3|F4|"  two  words "|D2|A1|"a-b-a"|"Tube 25x2"', "|"),
    "part": _one_of('"a" "A" "о" "e" "-" "zz" "oil"'),
    "wild": _one_of('"a" "О" "e?m" "c*l" "zz"'),
    "r": _one_of("A1:A8 B1:B8 D1:D8 A1:D8 E1:E8 D:D A1:A8,B1:B3 D1:D8,5 {1,4,2.5,9,3}"),
    "v": _one_of("A1:A8 B1:B8 D1:D8 H1:H8"),
    "xs": _one_of("A1:A8 C1:C8"),
    "ys": _one_of("B1:B8 H1:H8"),
    "holed": _one_of("B1:B8 H1:H8 D1:D8"),
    "m": _one_of("A1:C3 A4:C6 A6:C8"),
    "if": _one_of('">4" "<=3" 3 "<>3" "text" "t*" ">"&C3'),
    "key": _one_of("0.5 1 4 4.2 6 19 1E+99"),
    "line": _one_of("C1:C8 G1:G8 C:C"),
    "word": _one_of('"ВОДА" "gas" "c*" "none" F5'),
    "date": _whole(36600, 46000),
    "late": _whole(46001, 47000),
    "time": lambda r: f"({r.randint(40000, 45000)}+{r.randint(0, 86399)}/86400)",
    "complex": _one_of('"3+4i" "1-2i" "-0.5+1.5i" "2" "i"'),
    "units": _unit_pair,
    "format": _one_of('"0.00E+00"|"0.0"|"#,##0.00"|"0%"|"0.0%"|"000"|"0.0"" kW"""|"0.000;(0.000)"|"General"', "|"),
    "day": _one_of('"yyyy-mm-dd"|"dd.mm.yyyy hh:mm"|"h:mm:ss"|"mmm d, yy"|"dddd"|"[h]:mm"', "|"),
    "op": _one_of("+ - * /"),
    "is": _one_of("= <> < <= > >="),
}
NUMERIC = ("x", "p", "half")
"""Now and then one of these is a blank, text or an error."""

# Functions, then their arguments. Those after "[" may be left off, and one that ends in "?" may be skipped.
SIGNATURES = """
ABS ACOT ASINH ATAN COS COSH DEGREES EVEN EXP INT ODD RADIANS SIGN SIN SINH TAN TANH SEC SECH: x
ERF ERFC ERF.PRECISE ERFC.PRECISE GAUSS PHI NORMSDIST: x/8
ACOS ASIN ATANH FISHER FISHERINV NORMSINV NORM.S.INV: u
ACOSH ACOTH COT COTH CSC CSCH GAMMA GAMMALN GAMMALN.PRECISE LN LOG10 SQRT SQRTPI: p
ATAN2 QUOTIENT MOD: x, p
POWER: p, x
LOG: p [ n
ROUND ROUNDUP ROUNDDOWN: half, d?
TRUNC: half [ d?
CEILING FLOOR MROUND: pos, step
CEILING.MATH FLOOR.MATH: half [ step?, z?
CEILING.PRECISE FLOOR.PRECISE ISO.CEILING: half [ step?
FACT FACTDOUBLE ISEVEN ISODD: n
COMBIN COMBINA PERMUT PERMUTATIONA MULTINOMIAL: n, k
GCD LCM BITAND BITOR BITXOR: big, n
BITLSHIFT BITRSHIFT: big, k
DELTA GESTEP: i [ i
SERIESSUM: u, k, i, xs
BESSELI BESSELJ BESSELK BESSELY: u*5, k
CONVERT: p, units
PI TRUE FALSE:
SUM AVERAGE MIN MAX COUNT COUNTA PRODUCT SUMSQ MEDIAN STDEV STDEVP VAR VARP STDEV.S STDEV.P VAR.S VAR.P: r
AVEDEV DEVSQ KURT SKEW SKEW.P AVERAGEA MAXA MINA STDEVA STDEVPA VARA VARPA COUNTBLANK: v
GEOMEAN HARMEAN: xs
MODE MODE.SNGL: H1:H8
LARGE SMALL QUARTILE QUARTILE.INC QUARTILE.EXC: v, i
PERCENTILE PERCENTILE.INC PERCENTILE.EXC TRIMMEAN: v, u
PERCENTRANK PERCENTRANK.INC PERCENTRANK.EXC: C1:C8, 1+u*17, 12
RANK RANK.EQ RANK.AVG: H2, H1:H8 [ z?
SLOPE INTERCEPT CORREL PEARSON RSQ STEYX COVAR COVARIANCE.P COVARIANCE.S SUMPRODUCT: holed, xs
SUMXMY2 SUMX2MY2 SUMX2PY2: ys, xs
FORECAST FORECAST.LINEAR: x, holed, xs
FTEST F.TEST: xs, ys
TTEST T.TEST: xs, ys, 1+z, i
CHITEST CHISQ.TEST: xs, ys
ZTEST Z.TEST: xs, n [ i
PROB: C1:C8, N1:N8, i, n
STANDARDIZE: x, x, p
NORMDIST NORM.DIST: x, x, p+3, b
NORMINV NORM.INV GAMMAINV GAMMA.INV BETAINV BETA.INV: u, p, p
LOGINV LOGNORM.INV: u, u, u
NORM.S.DIST: x/8, b
LOGNORMDIST: u*9, u, u+1
LOGNORM.DIST: u*9, u, u+1, b
GAMMADIST GAMMA.DIST WEIBULL WEIBULL.DIST: u*4, i, n, b
BETADIST: u, n, i
BETA.DIST: u, n, i, b
EXPONDIST EXPON.DIST: p, u, b
POISSON POISSON.DIST: k, u*9, b
BINOMDIST BINOM.DIST NEGBINOM.DIST: k, n, u, b
NEGBINOMDIST: k, n, u
CRITBINOM BINOM.INV: n, u, u
HYPGEOMDIST: i, 4, n, 20
HYPGEOM.DIST: i, 4, n, 20, b
CHIDIST CHISQ.DIST.RT T.DIST.2T T.DIST.RT: u*5, n
CHISQ.DIST T.DIST: u*5, n, b
CHIINV CHISQ.INV CHISQ.INV.RT TINV T.INV T.INV.2T: u, n
TDIST: u*4, n, 1+z
FDIST F.DIST.RT FINV F.INV F.INV.RT: u, n, n
F.DIST: u*4, n, n, b
CONFIDENCE CONFIDENCE.NORM CONFIDENCE.T: u, u*9, n
COUNTIF: v, if
SUMIF AVERAGEIF: v, if [ ys
COUNTIFS: v, if, xs, ">3"
SUMIFS AVERAGEIFS MAXIFS MINIFS: ys, v, if
SUBTOTAL: n-3, v
AGGREGATE: n-3, 6, E1:E8
DSUM DAVERAGE DCOUNT DCOUNTA DMAX DMIN DPRODUCT DSTDEV DSTDEVP DVAR DVARP: K1:L8, "flow", M1:M2
DGET: K1:L8, 2, M4:M5
AND OR XOR: test, test? [ v
NOT: test
IF: test, plain [ plain
IFERROR IFNA: any, plain
IFS: test, plain, test, plain
SWITCH: i, 1, plain, 2, plain [ plain
CHOOSE: k, plain, plain, plain
ISBLANK ISERR ISERROR ISNA ISNONTEXT ISTEXT ISLOGICAL ISREF T: any
ISNUMBER N: plain
ISFORMULA ROW COLUMN ROWS COLUMNS AREAS: xs
MATCH: key, line [ z?
VLOOKUP: key, C1:H8, i [ b?
HLOOKUP: key, {1,4,7;10,20,30;5,6,7}, i [ b?
LOOKUP: key, line [ ys
INDEX: A1:D8, n-3, i
ADDRESS: big, big [ i?
LEN LOWER UPPER PROPER TRIM CLEAN: t
CODE: F1
UNICODE: F2
CHAR: 32+n*i
UNICHAR: 1040+n
LEFT RIGHT: t [ k?
MID: t, i, k
REPT: t, k
REPLACE: t, i, k, part
SUBSTITUTE: t, part, t [ i
FIND: part, t [ i
SEARCH: wild, t [ i
EXACT CONCATENATE CONCAT: t, t
TEXTJOIN: part, b, v, t
TEXT: half*big, format
FIXED: half*big [ d, b
ROMAN DEC2BIN DEC2HEX DEC2OCT: big
BASE: big, n
DATE: 1990+n*i, n*i, big
YEAR MONTH DAY HOUR MINUTE SECOND ISOWEEKNUM: time
WEEKDAY: date [ i
WEEKNUM: date [ 1+z
TIME: n, big, big
EDATE EOMONTH WORKDAY: date, d*n
DAYS NETWORKDAYS: date, late
DAYS360: date, late [ b
YEARFRAC: date, late [ k?
NETWORKDAYS.INTL: date, late [ i, J1:J8
WORKDAY.INTL: date, big [ i, J1:J8
PMT PV FV: rate, n, big [ big?, z?
IPMT PPMT: rate, i, n, big [ big?, z?
NPER: rate, -100, big [ n?, z?
RATE: n, -100, 330+n*n*4 [ n?, z?
NPV: rate, v
IRR: I1:I8 [ rate
MIRR: I1:I8, rate, rate
XNPV: rate, I1:I8, J1:J8
XIRR: I1:I8, J1:J8
CUMIPMT CUMPRINC: rate, 24, big, i, n, z
EFFECT NOMINAL: rate, n
SLN: big, n, n
SYD DB DDB: big, n, n, i
ISPMT: rate, i, n, big
RRI: n, big, big
PDURATION: rate, big, 900
FVSCHEDULE: big, N1:N8
MDETERM: m
IMABS IMREAL IMAGINARY IMARGUMENT: complex
"""

# Whole formulas. One in braces is an array formula over 5 rows and 3 columns. After "~" stands what LibreOffice
# calculates instead, where version 7 lacks the function.
FORMULAS = """
<x><op><p><op><x>
<p>^<x>+<x>%
-<x>^2
<plain><is><plain>
<t>&<half>&<p>/8
TEXT(<time>,<day>)
TEXT(PI()*<big>^<d>,"##0.0E+0")
VALUE("<half>")+VALUE(" <n>%")+VALUE(<p>)
NUMBERVALUE("<n>.<big>,5",",",".")
IF(ISNA(NA()),ERROR.TYPE(E3),0)+TYPE(<t>)
DATEVALUE("2021-03-1<k>")+TIMEVALUE("<n>:30")
DATEDIF(<date>,<late>,"d")+DATEDIF(<date>,<late>,"m")+DATEDIF(<date>,<late>,"y")
ARABIC(ROMAN(<big>))+DECIMAL("<big>",16)+BIN2DEC("1<z>1<z>")+HEX2DEC("<big>F")+OCT2DEC("<k><i>")
BIN2HEX("1<z>1<z>")&BIN2OCT("1<z>1<z>")&HEX2BIN("<k>F")&HEX2OCT("<big>")&OCT2BIN("<k><i>")&OCT2HEX("<i><k>")
IMREAL(IMSUM(<complex>,IMPRODUCT(<complex>,COMPLEX(<n>,<d>))))+IMAGINARY(IMSUB(IMCONJUGATE(<complex>),IMDIV(1,<complex>)))
IMREAL(IMEXP(<complex>))+IMAGINARY(IMLN(<complex>))+IMREAL(IMSQRT(<complex>))+IMREAL(IMPOWER(<complex>,<i>))
IMREAL(IMSIN(<complex>))+IMAGINARY(IMCOS(<complex>))
HYPERLINK("#A1",F<i>)
(RAND()<1)+(RAND()>=0)+RANDBETWEEN(<n>,<n>*0+12)*0+(NOW()-TODAY()<1.01)+(YEAR(TODAY())>2020)
MATCH(<word>,F1:F8,0)
MATCH(<key>,{19,7,4,1},-1)
VLOOKUP(<word>,F1:H8,3,FALSE)
LOOKUP(2,1/(<xs>><n>),<ys>)
SUM(OFFSET(A1,<k>,<z>,<i>,<i>))+SUM(OFFSET(A1:B2,<k>,,,1))
INDIRECT("B"&<i>)+SUM(INDIRECT("A1:A"&<n>))+INDIRECT("R<i>C1",FALSE)
SUM(INDEX(A1:C8,<k>,<z>))+SUM(A1:INDEX(A1:A8,<i>))
SUMPRODUCT(INDEX(A1:C8,<i>,0)*COS({0,1,2}*ACOS(<u>)))
SUMPRODUCT((<xs><is><n>)*<ys>^2/<p>)
SUMPRODUCT((<word>={"вода","GAS"})*{1,2})
SUMPRODUCT(--ISNUMBER(<v>),LEN(F1:F8))
SUMPRODUCT((H1:H8>2)*ROW(H1:H8))
SLOPE(LN(<ys>),LN(<xs>))
AGGREGATE(14,6,<xs>/(<ys>>3),<i>)
{DEGREES(D1:D5)*{1,2,3}}
{IFERROR(SQRT(C1:E5),-1)}
{IF(C1:E5>3,A1:C5,"no")}
{MMULT(A1:C5,MINVERSE(<m>)+MUNIT(3))}
{TRANSPOSE(A1:E3)&""}
{IFERROR(LINEST(<ys>,<xs>^{1,2},<b>,TRUE),0)}
{IFERROR(LINEST(<ys>,<xs>^{1,2},,TRUE),0)}
{IFERROR(LOGEST(<ys>,<xs>^{1,2},,TRUE),0)}
{TREND(<ys>,<xs>,C1:C5*<p>,<b>)+TREND(B1:B5,,,TRUE)+GROWTH(<ys>,<xs>,C1:C5,<b>)*{1,1,1}}
{FREQUENCY(<v>,C2:C5)*{1,2,3}}
{SUM(MODE.MULT(H1:H8))+ROW(A1:A5)*COLUMN(A1:C1)}
XLOOKUP(<key>,C1:C8,B1:B8,"none") ~ IFNA(INDEX(B1:B8,MATCH(#1,C1:C8,0)),"none")
XLOOKUP(<n>,A1:A8,B1:B8,,1) ~ INDEX(B1:B8,MATCH(MINIFS(A1:A8,A1:A8,">="&#1),A1:A8,0))
XLOOKUP(<n>,A1:A8,B1:B8,,-1) ~ INDEX(B1:B8,MATCH(MAXIFS(A1:A8,A1:A8,"<="&#1),A1:A8,0))
XLOOKUP(<i>,H1:H8,B1:B8,,,-1) ~ LOOKUP(2,1/(H1:H8=#1),B1:B8)
XMATCH(<word>,F1:F8,2) ~ MATCH(#1,F1:F8,0)
XMATCH(<key>,C1:C8,-1,2) ~ MATCH(#1,C1:C8,1)
{SEQUENCE(5,3,<n>,<d>)} ~ {#1+#2*(3*(ROW(A1:A5)-1)+{0,1,2})}
{SEQUENCE(5,,,<d>)*{1,2,3}} ~ {(1+#1*(ROW(A1:A5)-1))*{1,2,3}}
{INDEX(SORT(<xs>),{1;2;3;4;5})*{1,2,3}} ~ {SMALL(#1,{1;2;3;4;5})*{1,2,3}}
INDEX(SORT(A1:B8,2,-1),<i>,1) ~ INDEX(A1:A8,MATCH(LARGE(B1:B8,#1),B1:B8,0))
INDEX(SORT(<xs>,,-1),<i>) ~ LARGE(#1,#2)
INDEX(SORTBY(F1:F8,A1:A8),<i>) ~ INDEX(F1:F8,MATCH(SMALL(A1:A8,#1),A1:A8,0))
SUM(FILTER(<ys>,<xs>><n>,0)) ~ SUMIF(#2,">#3",#1)
SUM(UNIQUE(<ys>)) ~ SUMPRODUCT(#1/COUNTIF(#1,#1))
SUM(TAKE(A1:C8,<i>,-2))+SUM(DROP(A1:C8,<i>)) ~ SUM(B1:C#1)+SUM(A1:C8)-SUM(A1:C#2)
INDEX(VSTACK(A1:B2,A5:B8),<i>+2,2)+INDEX(HSTACK(A1:A3,C1:C3),<i>,2) ~ INDEX(B5:B8,#1)+C#2
SUM(CHOOSEROWS(A1:C8,<i>,-1))+SUM(CHOOSECOLS(A1:C8,<i>)) ~ SUM(A#1:C#1,A8:C8,INDEX(A1:C8,0,#2))
INDEX(TOCOL(A1:B8),2*<i>)+INDEX(TOROW(A1:B8,,TRUE),<i>) ~ B#1+A#2
TEXTBEFORE("a-bb-c-d","-",<i>) ~ LEFT("a-bb-c-d",FIND("|",SUBSTITUTE("a-bb-c-d","-","|",#1))-1)
TEXTAFTER("a-bb-c-d","-",<i>) ~ MID("a-bb-c-d",FIND("|",SUBSTITUTE("a-bb-c-d","-","|",#1))+1,9)
INDEX(TEXTSPLIT("a-bb-c","-"),<i>) ~ CHOOSE(#1,"a","bb","c")
"""


def _drawn(kind, r, odd):
    if kind in NUMERIC and r.random() < odd:
        return r.choice(["D2", "D3", "E3"])
    return KINDS[kind](r)


def _call(name, signature, r, odd):
    required, _, optional = (re.findall(r"(?:\{.*?\}|[^,])+", part.strip()) for part in signature.partition("["))
    args = []
    for arg in (a.strip() for a in required + optional[: r.randint(0, len(optional))]):
        skipped = arg.endswith("?") and r.random() < 0.3
        filled = re.sub(r'(?<!")\b[a-z]+\b', lambda m: _drawn(m[0], r, odd), arg.rstrip("?"))
        args.append("" if skipped else filled)
    return f"{name}({','.join(args)})"


def _formula(template, r, odd):
    ours, _, theirs = template.partition(" ~ ")
    drawn = []
    ours = re.sub(r"<([a-z]+)>", lambda m: drawn.append(_drawn(m[1], r, odd)) or drawn[-1], ours)
    return ours, re.sub(r"#(\d)", lambda m: drawn[int(m[1]) - 1], theirs) or ours


def cases(seed, each):
    """Pairs of our formula and LibreOffice's."""
    r, found = random.Random(seed), []
    for names, _, signature in (line.partition(":") for line in SIGNATURES.strip().splitlines()):
        found += [(_call(name, signature, r, 0.15 * bool(i)),) * 2 for name in names.split() for i in range(each)]
    found += [_formula(line, r, 0.15 * bool(i)) for line in FORMULAS.strip().splitlines() for i in range(each)]
    return list(dict.fromkeys(found))
