"""The whole reference of each publication that a source's label names."""

_EN_1997 = "EN 1997-1:2004. Eurocode 7: Geotechnical design. Part 1: General rules. CEN, Brussels."

REFERENCES: dict[str, tuple[str, ...]] = {
    "De Beer and Martens (1957)": (
        "De Beer and Martens (1957), on the settlement of sand from cone resistance.",
    ),
    "Bjerrum and Eide (1956)": (
        "Bjerrum, L. and Eide, O. (1956). Stability of strutted excavations in clay.",
    ),
    "Boussinesq (1885)": (
        "Boussinesq, J. (1885). Application des potentiels à l'étude de l'équilibre et du"
        " mouvement des solides élastiques. Gauthier-Villars, Paris.",
    ),
    "Bowles (1987)": (
        "Bowles, J. E. (1987). Elastic foundation settlements on sand deposits. J. Geotech. Eng.,"
        " ASCE.",
    ),
    "Burland and Burbidge (1985)": (
        "Burland, J. B. and Burbidge, M. C. (1985). Settlement of foundations on sand and gravel."
        " Proc. ICE, Part 1, 78, 1325–1381.",
    ),
    "Coduto (2001)": (
        "Coduto, D. P. (2001). Foundation Design: Principles and Practices, 2nd ed. Prentice"
        " Hall, Upper Saddle River.",
    ),
    "EN 1997-1, Annex D": (_EN_1997,),
    "EN 1997-1:2004": (_EN_1997,),
    "Fox (1948)": (
        "Fox, E. N. (1948). The mean elastic settlement of a uniformly loaded area at a depth"
        " below the ground surface. Proc. 2nd ICSMFE, Rotterdam, 1, 129–132.",
    ),
    "Hansbo (1981)": (
        "Hansbo, S. (1981). Consolidation of fine-grained soils by prefabricated drains. Proc."
        " 10th ICSMFE, Stockholm, 3, 677–682.",
    ),
    "Kulhawy and Mayne (1990)": (
        "Kulhawy, F. H. and Mayne, P. W. (1990). Manual on Estimating Soil Properties for"
        " Foundation Design. Report EL-6800, Electric Power Research Institute.",
    ),
    "Mesri (1973)": (
        "Mesri, G. (1973). Coefficient of secondary compression. J. Soil Mech. Found. Div., ASCE,"
        " 99(SM1), 123–137.",
    ),
    "Meyerhof (1953)": (
        "Meyerhof, G. G. (1953). The bearing capacity of foundations under eccentric and inclined"
        " loads. Proc. 3rd ICSMFE, Zurich, 1, 440–445.",
    ),
    "Meyerhof (1963)": (
        "Meyerhof, G. G. (1963). Some recent research on the bearing capacity of foundations."
        " Canadian Geotechnical Journal, 1(1), 16–26.",
    ),
    "Meyerhof and Hanna (1978)": (
        "Meyerhof, G. G. and Hanna, A. M. (1978). Ultimate bearing capacity of foundations on"
        " layered soils under inclined load. Canadian Geotechnical Journal, 15(4), 565–572.",
    ),
    "Pais and Kausel (1988)": (
        "Pais, A. and Kausel, E. (1988). Approximate formulas for dynamic stiffnesses of rigid"
        " foundations. Soil Dynamics and Earthquake Engineering, 7(4), 213–227.",
    ),
    "Robertson and Cabal (2015)": (
        "Robertson, P. K. and Cabal, K. L. (2015). Guide to Cone Penetration Testing for"
        " Geotechnical Engineering, 6th ed. Gregg Drilling & Testing, Inc.",
    ),
    "Schmertmann et al. (1978)": (
        "Schmertmann, J. H., Hartman, J. P. and Brown, P. R. (1978). Improved strain influence"
        " factor diagrams. J. Geotech. Eng. Div., ASCE, 104(GT8), 1131–1135.",
    ),
    "Skempton and Bjerrum (1957)": (
        "Skempton, A. W. and Bjerrum, L. (1957). A contribution to the settlement analysis of"
        " foundations on clay. Géotechnique, 7(4), 168–178.",
    ),
    "Steinbrenner (1934)": (
        "Steinbrenner, W. (1934). Tafeln zur Setzungsberechnung. Die Strasse, 1, 121–124.",
    ),
    "Terzaghi (1925)": (
        "Terzaghi, K. (1925). Erdbaumechanik auf bodenphysikalischer Grundlage. Deuticke, Vienna.",
    ),
    "Terzaghi (1943)": ("Terzaghi, K. (1943). Theoretical Soil Mechanics. Wiley, New York.",),
    "Terzaghi and Peck (1948)": (
        "Terzaghi, K. and Peck, R. B. (1948). Soil Mechanics in Engineering Practice. Wiley.",
    ),
    "Terzaghi and Peck (1967)": (
        "Terzaghi, K. and Peck, R. B. (1967). Soil Mechanics in Engineering Practice, 2nd ed."
        " Wiley, New York.",
    ),
    "Vesic (1973)": (
        "Vesic, A. S. (1973). Analysis of ultimate loads of shallow foundations. J. Soil Mech."
        " Found. Div., ASCE, 99(SM1), 45–73.",
    ),
    "Vesic (1975)": (
        "Vesic, A. S. (1975). Bearing capacity of shallow foundations. In Winterkorn and Fang,"
        " Foundation Engineering Handbook, ch. 3. Van Nostrand Reinhold.",
    ),
    "Westergaard (1938)": (
        "Westergaard, H. M. (1938). A problem of elasticity suggested by a problem in soil"
        " mechanics. In Contributions to the Mechanics of Solids, Stephen Timoshenko 60th"
        " Anniversary Volume. Macmillan, New York.",
    ),
}
