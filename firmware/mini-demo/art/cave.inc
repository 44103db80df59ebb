; The tiles of the cave. Plants and specks are harmless.

        tile_name TILE_WATER
        .tile "........"
        .tile "........"
        .tile "........"
        .tile "........"
        .tile "........"
        .tile "........"
        .tile "........"
        .tile "........"

        tile_name TILE_SPECK
        .tile "........"
        .tile "........"
        .tile "........"
        .tile "....+..."
        .tile "........"
        .tile "........"
        .tile "........"
        .tile "........"

        tile_name TILE_WEED
        .tile "..#....."
        .tile ".#....+."
        .tile ".#...+.."
        .tile "..#..+.."
        .tile "..#...+."
        .tile ".#..#.+."
        .tile ".#.#.+.."
        .tile "..##.+.."

        tile_name TILE_CORAL
        .tile "........"
        .tile "........"
        .tile "...+...."
        .tile ".+.+..+."
        .tile ".+.+.++."
        .tile ".+++.+.."
        .tile "...+++.."
        .tile "...++..."

        tile_name TILE_ROCK
        .tile "++++++++ ++++++++ ++++++++ ++++++++"
        .tile "++++++++ ++##++++ ++++++++ +#++++++"
        .tile "++++++++ +#++#+++ +++++#++ ++++++++"
        .tile "++++++++ ++###+++ ++++++++ ++++++++"
        .tile "++++++++ ++++++++ ++++++++ ++++##++"
        .tile "++++++++ ++++++++ +##+++++ +++#++#+"
        .tile "++++++++ ++++++#+ ++++++++ ++++##++"
        .tile "++++++++ ++++++++ ++++++++ ++++++++"

        tile_name TILE_BED
        .tile "########"
        .tile "##+###+#"
        .tile "++++++++"
        .tile "++++++++"
        .tile "+++++#++"
        .tile "++++++++"
        .tile "+#++++++"
        .tile "++++++++"

        tile_name TILE_BED_UP
        .tile ".......#"
        .tile "......##"
        .tile ".....##+"
        .tile "....##++"
        .tile "...##+++"
        .tile "..##++++"
        .tile ".##+++++"
        .tile "##++++++"

        tile_name TILE_BED_DOWN
        .tile "#......."
        .tile "##......"
        .tile "+##....."
        .tile "++##...."
        .tile "+++##..."
        .tile "++++##.."
        .tile "+++++##."
        .tile "++++++##"

        tile_name TILE_ROOF
        .tile "++++++++"
        .tile "+#++++++"
        .tile "++++++++"
        .tile "+++++#++"
        .tile "++++++++"
        .tile "++++++++"
        .tile "##+###+#"
        .tile "########"

        tile_name TILE_ROOF_UP
        .tile "++++++##"
        .tile "+++++##."
        .tile "++++##.."
        .tile "+++##..."
        .tile "++##...."
        .tile "+##....."
        .tile "##......"
        .tile "#......."

        tile_name TILE_ROOF_DOWN
        .tile "##++++++"
        .tile ".##+++++"
        .tile "..##++++"
        .tile "...##+++"
        .tile "....##++"
        .tile ".....##+"
        .tile "......##"
        .tile ".......#"
