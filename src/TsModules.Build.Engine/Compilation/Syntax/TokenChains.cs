namespace TsModules.Build.Engine.Compilation.Syntax;

/// <summary>Finds code that nests without brackets, such as <c>a + b + c</c> or <c>a => b => c</c>, so deeply that the compiler would take minutes.</summary>
internal static class TokenChains
{
    /// <summary>The offset at which a chain passes its limit.</summary>
    public static int? TooLongAt(string text, List<Token> tokens)
    {
        if (tokens.Count <= Limits.SyntaxDepth * 2)
            return null;

        // For each level of brackets: the operators of its current expression, and the arrows, type arguments or namespace parts in a row.
        var chains = new (int Operators, int Nested)[Limits.SyntaxDepth + 2];
        var isInNamespaceName = false;
        for (var i = 1; i < tokens.Count; i++)
        {
            var (token, last) = (tokens[i], tokens[i - 1]);
            var followsOperator = last.Kind == TokenKind.Punctuation && text[last.Start] is not (')' or ']' or '}' or ';');
            ref var chain = ref chains[token.Depth];
            if (token.Depth > last.Depth)
                chain = default;
            if (token.Kind != TokenKind.Punctuation)
            {
                // A statement or member without a semicolon ends with its line, also after ++ or type arguments.
                if (token.StartsLine && (!followsOperator || last.End - last.Start > 1 || text.AsSpan(0, last.End) is [.., not '=', '>']))
                    chain = default;
                isInNamespaceName |= last.Kind == TokenKind.Word && text.AsSpan(last.Start, last.End - last.Start) is "namespace" or "module";
                continue;
            }

            var (c, touchesLast) = (text[token.Start], followsOperator && last.End == token.Start);
            isInNamespaceName &= c == '.';
            chain = c switch
            {
                ',' or ';' or '}' => default,
                '(' or ')' or '[' or ']' or '{' => chain,
                '=' when token.End < text.Length && text[token.End] == '>' => (chain.Operators, chain.Nested + 1),
                '<' when !touchesLast => (chain.Operators + 1, chain.Nested + 1),
                '.' => (chain.Operators + 1, chain.Nested + (isInNamespaceName ? 1 : 0)),
                not ('!' or '~') when touchesLast => chain,
                _ => (chain.Operators + 1, 0),
            };
            if (chain.Operators > Limits.ExpressionOperators || chain.Nested > Limits.SyntaxDepth)
                return token.Start;
        }
        return null;
    }
}
