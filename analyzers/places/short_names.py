"""A division's name without its rank: 扶风 of 扶风县, 大通 of 大通回族土族自治县."""

import re

_PEOPLES = (
    "蒙古|回|藏|维吾尔|苗|彝|壮|布依|朝鲜|满|侗|瑶|白|土家|哈尼|哈萨克|傣|黎|傈僳|佤|畲|拉祜|水|东乡|纳西|景颇|柯尔克孜|"
    "土|达斡尔|仫佬|羌|布朗|撒拉|毛南|仡佬|锡伯|普米|塔吉克|怒|鄂温克|保安|裕固|独龙|鄂伦春|各"
)
_RANKED = re.compile(f"(.{{2,}}?)(?:(?:(?:{_PEOPLES})族?)*族?自治[区州县旗]|特别行政区|地区|林区|特区|[省市县区盟旗])")


def short_name(name: str) -> str:
    """Empty when a single character would be left: 寿县 is never written 寿."""
    match = _RANKED.fullmatch(name)
    return match[1] if match else ""
